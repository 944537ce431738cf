// The page's size and its time to ready from disk, beside an empty page in the same browser.
import { statSync } from "node:fs";
import { launch, median, PAGE, report } from "./support/index.mjs";

const EMPTY = "<!doctype html><script>window.elevatoria = { ready: Promise.resolve() }</script>";
// Notes when `ready` settles, so that the driver's own delay is not counted.
const PROBE = "<script>elevatoria.ready.then(() => (window.readyMs = performance.now()))</script>";

report("Page size", statSync(PAGE).size / 1e6, "MB", 4);

const browser = await launch();
try {
  const scratch = await browser.open();
  const built = await scratch.page.evaluate(() => window.__elevatoria.pristineHtml());
  await scratch.close();
  const readyMs = (html) => {
    const file = scratch.file({ name: "timed.html", content: html + PROBE });
    return median(7, async () => {
      const app = await browser.open({ file });
      const ms = await app.page.evaluate(() => window.readyMs);
      await app.close();
      return ms;
    });
  };
  report("Ready from disk, first visit (median of 7)", await readyMs(built), "ms", 1000);
  report("An empty page, likewise", await readyMs(EMPTY), "ms");
} finally {
  await browser.close();
}
