// Saving, reopening and typing in large projects, beside the browser's own JSON on the same file.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { writeFileSync } from "node:fs";
import { launch, median, report } from "./support/index.mjs";
import { keystroke } from "./support/keystroke.mjs";
import { pumpLog } from "./support/pump-log.mjs";

const STATIONS = 227;
const FRAME_MS = 16.7;

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function measure(browser, title, app, field) {
  let count = 0;
  const typing = await median(15, async () => (await keystroke(app, field, String(2 + ++count / 16))).shown);
  const verdict = await app.text(".verdict");
  const hash = await app.page.evaluate(() => location.hash);
  let saved;
  console.log(title);
  report("  A keystroke, to layout (median of 15)", typing, "ms", FRAME_MS);
  report("  Save to a file", await timed(async () => (saved = await app.download(() => app.click("[name=save]")))), "ms", 2000);
  report("  The file", saved.bytes.length / 1e6, "MB");
  report("  Reload from the autosave, to full results", await timed(() => app.reload()), "ms", 2000);
  await app.close();
  const elsewhere = await browser.open();
  const reopen = () => elsewhere.pick(saved.path, "[name=open]").then(() => elsewhere.go(hash));
  report("  Open the file elsewhere, to full results", await timed(reopen), "ms", 2000);
  assert.equal(await elsewhere.text(".verdict"), verdict);
  const peer = await elsewhere.page.evaluate((text) => {
    const start = performance.now();
    JSON.stringify(JSON.parse(text));
    return performance.now() - start;
  }, saved.text);
  report("  JSON.parse and JSON.stringify of that file", peer, "ms");
  await elsewhere.close();
}

async function longLog(browser) {
  const app = await browser.open({ hash: "#/diagnosis" });
  await app.click("[name=new-station]");
  await app.drop({ name: "long.csv", content: pumpLog(12) });
  await app.click("[name=confirm-import]");
  // In the first release a log has no well of its own.
  const well = (await app.page.$('[name="diagnosis.well.shape"]')) ? "diagnosis.well" : "plant.well";
  await app.fill({ [`${well}.diameter_m`]: "2", [`${well}.useful_height_m`]: "1" });
  await measure(browser, "A project with a 1.45-million-row log", app, `${well}.diameter_m`);
}

async function fleet(browser) {
  const app = await browser.open({ hash: "#/fleet" });
  app.page.setDefaultTimeout(0);
  const week = pumpLog(1).toString();
  const names = Array.from({ length: STATIONS }, (_, index) => `Station ${index + 1}`);
  const wells = ["Station;Diameter (m);Useful height (m)", ...names.map((name) => `${name};2;1`)].join("\n");
  const sheet = app.file({ name: "wells.csv", content: wells });
  // Each log has a year and a length of its own, so that no two are stored as one.
  const paths = names.map((name, index) => {
    const path = join(dirname(sheet), `${name}.csv`);
    writeFileSync(path, week.replaceAll("/2025;", `/${1975 + (index % 50)};`).slice(0, week.indexOf("\n", week.length - 30_000 * (1 + Math.floor(index / 50)))));
    return path;
  });
  await app.drop(sheet, '[data-drop="/fleet.wells"]');
  await app.drop(paths, '[data-drop="/fleet.logs"]');
  assert.match(await app.text(".verdict"), new RegExp(`\\b${STATIONS}\\b`));
  await app.choose("~fleet.member", "0");
  await measure(browser, `A project of ${STATIONS} diagnosed stations`, app, "/fleet.members[0].diameter_m");
}

const browser = await launch();
try {
  await longLog(browser);
  await fleet(browser);
} finally {
  await browser.close();
}
