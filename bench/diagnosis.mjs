// analyseLog on 1.45 million rows beside polars, and a fleet of 227 one-week logs through the page.
import assert from "node:assert/strict";
import { linkSync } from "node:fs";
import { dirname, join } from "node:path";
import { launch, median, report, wasmMemory } from "./support/index.mjs";
import { pumpLog, timePolars } from "./support/pump-log.mjs";

const STATIONS = 227;
const FIRST = 20;

async function longLog(browser) {
  const app = await browser.open();
  const path = app.file({ name: "long.csv", content: pumpLog(12) });
  const input = await app.page.evaluateHandle(() => Object.assign(document.createElement("input"), { type: "file" }));
  await input.uploadFile(path);
  const ours = await median(5, async () => {
    const { ms, flow } = await input.evaluate(async ({ files }) => {
      const bytes = new Uint8Array(await files[0].arrayBuffer());
      const start = performance.now();
      const { pumps } = await window.elevatoria.analyseLog(bytes, { well: { area_m2: 3, useful_height_m: 1 } });
      return { ms: performance.now() - start, flow: pumps[0].flow_l_s };
    });
    assert.ok(Math.abs(flow / 30 - 1) < 0.05, `${flow} L/s`);
    return ms;
  });
  const polars = timePolars(path);
  report("analyseLog, 1.45 million rows (median of 5)", ours, "ms");
  report("polars on one thread, reading alone", polars, "ms");
  report("analyseLog over polars", ours / polars, "×", 1.5);
  await app.close();
}

async function fleet(browser) {
  const app = await browser.open({ hash: "#/fleet" });
  app.page.setDefaultTimeout(0);
  const week = pumpLog(1);
  const source = app.file({ name: "week.csv", content: week });
  const paths = Array.from({ length: STATIONS }, (_, index) => join(dirname(source), `Station ${index + 1}.csv`));
  for (const path of paths) linkSync(source, path);
  await app.drop(paths.slice(0, FIRST), '[data-drop="/fleet.logs"]');
  const before = await wasmMemory(app.page);
  const start = performance.now();
  await app.drop(paths, '[data-drop="/fleet.logs"]');
  report(`A fleet of ${STATIONS} one-week logs, in one drop`, (performance.now() - start) / 1000, "s");
  assert.match(await app.text(".verdict"), new RegExp(`\\b${STATIONS}\\b`));
  report(`Raw rows of the last ${STATIONS - FIRST} logs`, ((STATIONS - FIRST) * week.length) / 1e6, "MB");
  report("Growth of memory over them", (await wasmMemory(app.page)) - before, "MB", 30);
  await app.close();
}

const browser = await launch();
try {
  await longLog(browser);
  await fleet(browser);
} finally {
  await browser.close();
}
