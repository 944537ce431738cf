import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";

const ZONE = '[data-drop="diagnosis.log"]';
const CORRECTIONS = "diagnosis.log.corrections";

const clock = (second) => new Date(1000 * second).toISOString().slice(11, 19);

/** A day at 5 s in which `DI1` is 1 for three quarters of the time, and `AI1` has one spike, at noon. */
function day(date) {
  const row = (_, nth) => `${date};${clock(nth * 5)};${+(nth % 120 >= 30)};${nth === 8640 ? "987,5" : 100 + (nth % 7)}\n`;
  return Array.from({ length: 17_280 }, row).join("");
}

const HEADER = "Data;Hora;DI1;AI1\n";
const logOf = (date) => ({ name: "registro.csv", content: HEADER + day(date) });
const start = (t) => open(t, { hash: "#/diagnosis", lang: "en" });
const offers = async (app, name) => (await app.page.$(`[name="${name}"]`)) !== null;

test("a wrong guess is corrected, and the correction is remembered for the next file", async (t) => {
  const app = await start(t);
  await app.drop(logOf("14/05/2024"), ZONE);
  assert.match(await app.text(".verdict"), /From 2024-05-14 00:00:00 to 2024-05-14 23:59:55 .*every 5 s/);
  assert.match(await app.text('[data-chart="plot-DI1"]'), /17,280 readings.*running in 75\.0%/);
  await app.choose(`${CORRECTIONS}.channels.DI1.inverted`, "true");
  await app.choose(`${CORRECTIONS}.channels.AI1.role`, "level");
  await app.choose(`${CORRECTIONS}.channels.AI1.unit`, "cm");
  assert.match(await app.text('[data-chart="plot-DI1"]'), /running in 25\.0%/);
  assert.match(await app.text('[data-table="first-rows"]'), /AI1 \(cm\) 2024-05-14 00:00:00 on 100/);
  await app.click('[name="confirm-import"]');
  assert.match(await app.text(".inputs"), /In use: registro\.csv/);

  await app.drop(logOf("21/05/2024"), ZONE);
  await app.click('[name="replace-log"]');
  assert.match(await app.text('[data-section="decision"]'), /corrections made before/);
  assert.match(await app.text('[data-table="first-rows"]'), /AI1 \(cm\) 2024-05-21 00:00:00 on 100/);
});

test("a pasted table with a doubtful date is asked about, and its dropped lines can be seen", async (t) => {
  const app = await start(t);
  await app.paste("diagnosis.log:paste", "Data\tBomba\n03/04/2024 08:00\tON\ntroca de bateria\n03/04/2024 08:05\tOFF\n");
  assert.match(await app.text(".verdict"), /Which date is 03\/04\/2024\?/);
  assert.equal(await offers(app, "confirm-import"), false);
  await app.press("4 March 2024");
  assert.match(await app.text(".verdict"), /From 2024-03-04 08:00:00/);
  await app.press("Dropped (lines: 1, cells: 0)");
  assert.match(await app.text('[data-table="omissions"]'), /3 whole line remark or footer troca de bateria/);
  assert.equal(await offers(app, "confirm-import"), true);
});

test("the timeline keeps a spike, and zooms to single readings", async (t) => {
  const app = await start(t);
  await app.drop(logOf("14/05/2024"), ZONE);
  const chart = '.chart-block:has([data-chart="timeline-AI1"])';
  const before = await app.page.$eval(`${chart} canvas`, (canvas) => canvas.toDataURL());
  for (let step = 0; step < 12; step++) await app.click(`${chart} [name="zoom-in"]`);
  await app.click(`${chart} summary`);
  // A 4096th of the day is 21 s round noon. The table lists the line, with one more reading at each end, then the points.
  assert.ok((await app.page.$$(`${chart} tbody tr`)).length <= 12);
  assert.match(await app.text(`${chart} tbody`), /101\.00.*987\.50.*103\.00/);
  assert.notEqual(await app.page.$eval(`${chart} canvas`, (canvas) => canvas.toDataURL()), before);
});

test("a long import shows progress, can be cancelled, and leaves the record that was there", async (t) => {
  const app = await start(t);
  const inUse = async () => (await app.text(".inputs")).match(/In use: \S+/)[0];
  const before = await inUse();
  const template = day("DATE");
  const dates = Array.from({ length: 250 }, (_, nth) => new Date(Date.UTC(2024, 0, 1 + nth)).toISOString().slice(0, 10));
  const path = app.file({ name: "long.csv", content: HEADER + dates.map((date) => template.replaceAll("DATE", date)).join("") });
  await (await app.find('input[type="file"][name="diagnosis.log"]')).uploadFile(path);
  // The page draws the bar and takes the click while the worker reads.
  await app.page.waitForFunction(() => document.querySelector(".progress progress")?.value > 0);
  await app.page.$eval('[name="cancel"]', (button) => button.click());
  await app.idle();
  assert.equal(await offers(app, "confirm-import"), false);
  assert.equal(await inUse(), before);

  await app.drop(logOf("14/05/2024"), ZONE);
  assert.equal(await offers(app, "confirm-import"), true);
});

test("a file with no times is refused at the drop zone", async (t) => {
  const app = await start(t);
  await app.drop({ name: "curva.csv", content: "Vazão;Altura\n10;42,5\n20;39,1\n" }, ZONE);
  assert.match(await app.text(".inputs"), /curva\.csv has no times\..*Line 2 has: “10 \| 42,5”/);
});
