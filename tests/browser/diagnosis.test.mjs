// The diagnosis and the fleet, as a user does them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, testBothWays } from "./harness.mjs";

/** A well that fills in 100 s and empties in 50 s: with 1 m³ between the floats, 10 L/s in and 30 L/s pumped. */
function steadyLog(name, hours) {
  const row = (_, index) => `${new Date(Date.UTC(2025, 2, 14) + 5000 * index).toISOString().slice(0, 19)},${+(index % 30 >= 20)}`;
  return { name, content: ["time,Pump 1", ...Array.from({ length: 720 * hours }, row)].join("\n") };
}

const figure = (app, id) => app.text(`[data-figure="${id}"]`);

testBothWays("a dropped log and a typed well give the flows, and the design takes them", async (t, way) => {
  const app = await open(t, { hash: "#/diagnosis", ...way });
  await app.click("[name=new-station]");
  await app.go("#/diagnosis");
  await app.drop(steadyLog("well.csv", 26), '[data-drop="diagnosis.log"]');
  await app.click("[name=confirm-import]");
  assert.match(await figure(app, "diagnosis.starts"), /576/);

  // 1 m³ in a 2 m well is 0.3183 m.
  await app.fill({ "diagnosis.well.diameter_m": "2", "diagnosis.well.useful_height_m": "0,3183" });
  assert.match(await figure(app, "diagnosis.pumps_1.flow"), /30\.0/);
  assert.match(await figure(app, "diagnosis.mean"), /10\.00/);
  await app.type("diagnosis.well.diameter_m", "-2");
  assert.doesNotMatch(await figure(app, "diagnosis.pumps_1.flow"), /30\.0/);
  assert.match(await figure(app, "diagnosis.starts"), /576/);
  await app.type("diagnosis.well.diameter_m", "4");
  assert.match(await figure(app, "diagnosis.pumps_1.flow"), /120\.0/);

  await app.click("[name=to-design]");
  assert.ok(Math.abs(Number(await app.value("design.measured.mean_l_s")) - 40) < 0.01);

  assert.equal(await app.value("plant.well.diameter_m"), "4");
  await app.type("plant.well.useful_height_m", "1");
  await app.go("#/diagnosis");
  assert.match(await figure(app, "diagnosis.pumps_1.flow"), /120\.0/);
  await app.type("diagnosis.well.diameter_m", "2");
  await app.go("#/design");
  await app.click("[name=renew-flows]");
  assert.ok(Math.abs(Number(await app.value("design.measured.mean_l_s")) - 10) < 0.01);
});

test("Varjão advises on its floats, its rain can be dismissed and marked, and it prints", async (t) => {
  const app = await open(t, { hash: "#/diagnosis", lang: "pt" });
  assert.match(await app.text(".verdict"), /Afaste as boias para 0,95 m/);
  assert.match(await figure(app, "diagnosis.present.steady"), /247/);
  assert.match(await figure(app, "diagnosis.trial.steady"), /89/);

  const peak = async () => Number(/(\d+),\d+/.exec(await figure(app, "diagnosis.peak"))[1]);
  assert.ok((await peak()) < 16);
  await app.click("[name=dismiss-event-0]");
  assert.ok((await peak()) > 25);
  await app.click("[name=mark-event]");
  for (const [key, value] of [["from", "2025-03-12T17:00"], ["to", "2025-03-12T21:00"]]) {
    await (await app.find(`[name="diagnosis.marked[0].${key}"]`)).evaluate((input, time) => {
      input.value = time;
      for (const type of ["input", "change"]) input.dispatchEvent(new Event(type, { bubbles: true }));
    }, value);
    await app.idle();
  }
  assert.ok((await peak()) < 16);

  await app.go("#/report/diagnosis");
  const report = await app.text(".document");
  for (const words of ["Marcado pelo usuário", "Regra dos 2%", "Incerteza do volume útil"]) assert.ok(report.includes(words), words);
});

test("a fleet goes on past a bad file, totals its volumes and opens a station", async (t) => {
  const app = await open(t, { hash: "#/fleet" });
  const files = [steadyLog("Upper.csv", 25), { name: "scan.pdf", content: "%PDF-1.7\n" }, steadyLog("Lower.csv", 25)];
  await app.drop(files, '[data-drop="/fleet.logs"]');
  assert.match(await app.text(), /scan\.pdf/);
  const content = "Station,Area,Useful height,Discharges to\nUpper,2,0.5,Lower\nLower,4,1,\n";
  await app.drop({ name: "wells.csv", content }, '[data-drop="/fleet.wells"]');
  assert.match(await app.text("#table-preview"), /Unit assumed: “Area” in m², “Useful height” in m/);
  await app.press("Use the table");
  assert.match(await figure(app, "fleet.pumped"), /4,320/);
  assert.match(await app.text('[data-table="chains"]'), /Lower Upper 3,456 864 25/);

  await app.press("Wells, mains and logs");
  await app.click("[name=edit-member-0]");
  await app.type("/fleet.members[0].useful_height_m", "1");
  assert.match(await figure(app, "fleet.pumped"), /5,184/);
  await app.click("[name=open-member-1]");
  assert.match(await figure(app, "diagnosis.pumps_1.flow"), /120\.0/);
});

test("a large drop on the fleet names its bad file, and takes all the others", async (t) => {
  const app = await open(t, { hash: "#/fleet" });
  const files = Array.from({ length: 44 }, (_, at) => steadyLog(`Station ${at + 1}.csv`, 2));
  files.splice(7, 0, { name: "scan.pdf", content: "%PDF-1.7\n" });
  await app.drop(files, '[data-drop="/fleet.logs"]');
  assert.match(await app.text('[data-drop="/fleet.logs"] [role=alert]'), /scan\.pdf is a PDF/);
  const listed = (await app.text("[data-table=fleet]")).match(/Station \d+/g);
  assert.equal(new Set(listed).size, 44);
});
