// A crew's pump test, by typing, pasting and dropping files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, testBothWays } from "./harness.mjs";

const SHEET = "pump_test.sheets[0]";
const inSheet = (texts) => Object.fromEntries(Object.entries(texts).map(([key, text]) => [`${SHEET}.${key}`, text]));
const cell = (point, row, key) => `${SHEET}.settings[${point}].readings[${row}].${key}`;
const readings = (point) => `[data-grid="${SHEET}.settings[${point}].readings"]`;
const figure = (app, id) => app.text(`[data-figure="${id}"]`);

async function newStation(t, options) {
  const app = await open(t, { hash: "#/pump-test", ...options });
  await app.click("[name=new-station]");
  await app.go("#/pump-test");
  return app;
}

async function example(t, id) {
  const app = await open(t, { hash: "#/pump-test", lang: "en" });
  await app.click(`[name=example-${id}]`);
  return app;
}

testBothWays("a crew fills a five-point sheet on a phone, is told of a bad reading, and reaches the report", async (t, way) => {
  const app = await newStation(t, { lang: "pt", width: 390, ...way });
  await app.fill(inSheet({
    pump: "B2", crew: "Equipe 3", "motor_plate.efficiency": "94",
    "pitot.nominal_mm": "300", "pitot.bore_mm": "305", "pitot.tap_projection_mm": "10", "pitot.liquid_density": "1,58",
    "suction.bore_mm": "250", "discharge.bore_mm": "200", "discharge.height_m": "0,9", tap_height_m: "0,25",
  }));
  await app.choose(`${SHEET}.pitot.layout`, "tenths");
  await app.paste(`${SHEET}.pitot.traverse[0].deflection_mm`, "128\n252\n308\n346\n376\n400\n378\n350\n310\n256\n124");
  assert.match(await app.text("[data-group=traverse]"), /O perfil é aceitável\. Fv = 0,8135/);

  await app.click("[data-group=point-1] [name=timer]");
  assert.match(await app.text("[data-group=point-1] [role=timer]"), /^\d+ s$/);
  await app.click("[data-group=point-1] [name=timer]");
  const points = [[400, "1,2", "41,2", "61"], [260, "1,5", "46,1", "55"], [150, "1,7", "50", "49"], [60, "1,9", "53,3", "43"], [0, "2", "55,6", "36"]];
  for (const [point, [deflection, suction, discharge, power]] of points.entries()) {
    await app.fill({ [cell(point, 0, "deflection_mm")]: deflection, [cell(point, 0, "suction")]: suction, [cell(point, 0, "discharge")]: discharge });
    if (deflection > 0) await app.paste(cell(point, 1, "deflection_mm"), `${deflection}\t${suction}\t${discharge}\n`.repeat(15));
    await app.type(`${SHEET}.settings[${point}].electric_kw`, power);
    if (point === 1) {
      await app.page.waitForFunction(() => /Guardado/.test(document.body.textContent));
      await app.reload();
      assert.equal(await app.value(cell(1, 15, "discharge")), "46,1");
    }
  }

  await app.type(cell(0, 16, "deflection_mm"), "-400");
  assert.match(await app.text(readings(0)), /17.*digite um número entre 0 mm e 3\.000 mm/i);
  await app.type(cell(0, 16, "deflection_mm"), "4");
  assert.match(await app.text(readings(0)), /leitura 17: a deflexão/);
  await app.click(`[name="${cell(0, 16, "left_out")}"]`);
  assert.equal(await app.page.$eval("html", (html) => html.scrollWidth - html.clientWidth), 0);

  // By hand: 107.9 L/s; 41.2 + 0.9 − 1.2 + 0.25 + 0.355 = 41.51 m; 43.86 kW of 61 × 0.94.
  await app.press("Relatório");
  await app.page.waitForSelector(".document");
  const report = await app.text(".document");
  assert.match(report, /B2: 107,9\d L\/s a 41,5[01] mca, com rendimento de 76,5%/);
  assert.match(report, /Equipe 3/);
  assert.match(report, /Ponto 1, leitura 17: Deflexão 4 mm/);
  assert.match(report, /Altura de shut-off/);
});

test("a spreadsheet is dropped on the sheet, and a wrong file changes nothing", async (t) => {
  const app = await newStation(t, { lang: "en" });
  const zone = "[data-group=import] [data-drop]";
  await app.drop({ name: "test.csv", content: "Flow (m³/h);Head (m);Power (kW)\n360;40;60\n180;55;45\n0;60;30\n" }, zone);
  await app.press("Use the table");
  assert.match(await figure(app, "test1-shut-off"), /60\.00/);
  await app.drop({ name: "test.csv", content: "Flow (m³/h);Head (m)\n360;forty\n" }, zone);
  assert.match(await app.text("#table-preview"), /Line 2, column “Head \(m\)”: “forty” is not a number/);
  assert.ok(await app.page.$("[name=use-table]:disabled"));
  await app.click("[name=cancel-table]");
  assert.match(await figure(app, "test1-point1-flow"), /100\.00/);
});

test("the blank sheet prints by itself", async (t) => {
  const app = await open(t, { hash: "#/pump-test", lang: "en" });
  await app.click("[name=print-blank]");
  await app.page.waitForSelector(".document");
  const sheet = await app.text(".document");
  assert.match(sheet, /Field sheet: pump test.*Simultaneous readings, every 30 s/);
  assert.doesNotMatch(sheet, /Fitted curve/);
});

test("typed working points give Vila Mascote's system curve", async (t) => {
  const app = await newStation(t, { lang: "en" });
  await app.click("[name=study-system]");
  await app.paste("pump_test.working_points[0].pumps", "1+2+3\t626\t69\n1\t260\t40,69\n2\t249\t43,53\n3\t320\t44,2\n2+3\t468\t56,4");
  assert.match(await app.text(".verdict"), /H = 36\.61 \+ 83\.98·Q²/);
});

test("São Lourenço's roughness follows the typing, and is one click from the design", async (t) => {
  const app = await example(t, "sao-lourenco-main");
  await app.type("pump_test.main.head_m", "40");
  assert.match(await app.text(".verdict"), /must exceed the static head/);
  await app.type("pump_test.main.head_m", "58.7");
  await app.click("[name=roughness-to-design]");
  assert.match(await app.value("plant.measured_roughness_mm"), /^5\.2/);
});
