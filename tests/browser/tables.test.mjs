import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";

const CURVE = "plant.pumps.model.points";
const cell = (row, key) => `${CURVE}[${row}].${key}`;
const SIX_ROWS = "0\t44\t\t2\n2\t43\t30\t2\n4\t41\t50\t2\n6\t38\t60\t2\n8\t34\t62\t3\n10\t29\t58\t4";
const previewOpen = (app) => app.page.evaluate(() => document.querySelector("#table-preview").open);
const canUse = (app) => app.page.evaluate(() => !document.querySelector("[name=use-table]").disabled);
const rows = (app, path) => app.page.evaluate((at) => document.querySelectorAll(`[data-grid="${at}"] [name=remove-row]`).length, path);

test("a shorter curve replaces the old pump at once, and one undo brings it back", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.paste(cell(0, "flow_l_s"), SIX_ROWS);
  await app.paste(cell(0, "flow_l_s"), "0\t32,4\n3,5\t30,3\n7\t24\n9\t18,5\n");
  assert.equal(await rows(app, CURVE), 4);
  assert.deepEqual([await app.value(cell(1, "efficiency")), await app.value(cell(1, "npsh_m"))], ["", ""]);
  await app.click("[name=undo-notice]");
  assert.deepEqual([await rows(app, CURVE), await app.value(cell(1, "efficiency"))], [6, "30"]);
});

test("a curve in m³/h is shown before it is used, and can be given up", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.paste(cell(0, "flow_l_s"), SIX_ROWS);
  const block = "H (m)\tQ (m³/h)\tRuído\n32,4\t0\t70\n30,3\t12,6\t71\n24\t25,2\t72";
  await app.paste(cell(0, "flow_l_s"), block);
  assert.match(await app.text("#table-preview"), /Colunas não usadas: “Ruído”.*de m³\/h para L\/s.*12,6 → 3,5 L\/s/);
  assert.equal(await app.value(cell(1, "flow_l_s")), "2");
  await app.page.keyboard.press("Escape");
  await app.idle();
  assert.deepEqual([await previewOpen(app), await rows(app, CURVE)], [false, 6]);

  await app.paste(cell(0, "flow_l_s"), block);
  await app.page.keyboard.press("Enter");
  await app.idle();
  assert.deepEqual([await rows(app, CURVE), await app.value(cell(1, "flow_l_s"))], [3, "3,5"]);
});

test("a question holds the table until its meaning and unit are given", async (t) => {
  const app = await open(t, { lang: "en" });
  await app.paste(cell(0, "flow_l_s"), "Flow (buckets)\tH Ø250 (m)\tH Ø230 (m)\n60\t30\t25\n120\t20\t15");
  assert.match(await app.text("#table-preview"), /More than one column may be “Head”.*“buckets” is not known/);
  await app.choose("table-meaning-2", "1");
  assert.equal(await canUse(app), false);
  await app.choose("table-unit-0", "L/min");
  await app.press("Use the table");
  assert.deepEqual([await app.value(cell(1, "flow_l_s")), await app.value(cell(1, "head_m"))], ["2", "15"]);
});

test("a curve laid out across is turned; one too long is refused with its limit until the next edit", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.paste(cell(0, "flow_l_s"), "0\t2\t4\t6\t8\t10\n44\t43\t41\t38\t34\t29");
  await app.press("Usar a tabela");
  assert.equal(await app.value(cell(5, "head_m")), "29");
  await app.paste(cell(0, "flow_l_s"), "1\t2\n".repeat(201));
  assert.match(await app.text(`[data-grid="${CURVE}"]`), /201 linhas, e aqui cabem 200/);
  await app.type(cell(0, "head_m"), "45");
  assert.doesNotMatch(await app.text(), /aqui cabem/);
});

test("a file dropped on a table is read as a paste is, and its words stay words", async (t) => {
  const app = await open(t, { lang: "pt" });
  const content = Buffer.from("<b>Perfil</b>\r\nEstaca;Cota;<i>Observação</i>\r\n0+0,00;20,5;a\r\nE12+10,50;25;b\r\n", "latin1");
  await app.drop({ name: "perfil.csv", content }, '[data-grid="plant.profile"]');
  assert.match(await app.text("#table-preview"), /perfil\.csv.*<i>Observação<\/i>.*<b>Perfil<\/b>/);
  await app.press("Usar a tabela");
  assert.deepEqual([await rows(app, "plant.profile"), await app.value("plant.profile[1].distance_m")], [2, "250,5"]);
  await app.pick({ name: "scan.pdf", content: "%PDF-1.7\n" }, '[name="file:plant.profile"]');
  assert.match(await app.text('[data-grid="plant.profile"]'), /scan\.pdf é um PDF/);
});

test("empty cells at the end of a pasted row clear what was there", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.paste("design.demand.basins[0].name", "Bacia A\t100\t\t");
  assert.equal(await app.value("design.demand.basins[0].sewer_length_m"), "");
});

test("two spreadsheets of wells are shown one after the other", async (t) => {
  const app = await open(t, { lang: "pt", hash: "#/fleet" });
  const first = "Estação;Diâmetro (m);Comprimento do recalque (m);Partidas por dia\nCentro;2;1.250;48\nFonte: cadastro\n";
  const second = "Estação;Diâmetro (cm)\nNorte;300\n";
  await app.drop([{ name: "a.csv", content: first }, { name: "b.csv", content: second }], '[data-drop="/fleet.wells"]');
  assert.match(await app.text("#table-preview"), /a\.csv.*Partidas por dia.*Fonte: cadastro.*1\.250 m.*Estações novas: 1/);
  await app.press("Usar a tabela");
  assert.match(await app.text("#table-preview"), /b\.csv.*300 → 3 m/);
  await app.press("Usar a tabela");
  assert.match(await app.text("[data-table=fleet]"), /Centro.*Norte|Norte.*Centro/);
  assert.doesNotMatch(await app.text("[data-table=fleet]"), /Fonte/);
});

test("a number typed with a unit is converted, and the page says so", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.type("design.design_flow_l_s", "28,8 m3/h");
  assert.equal(await app.value("design.design_flow_l_s"), "8");
  assert.match(await app.text(".notices"), /28,8 m3\/h = 8,0 L\/s/);
});

test("readTable reads, and refuses where the page would ask", async (t) => {
  const app = await open(t, { lang: "en" });
  const { rows: read, unused } = await app.call("readTable", { kind: "profile", text: "Estaca;Cota;Solo\n1+5;3;argila" });
  assert.deepEqual([read, unused], [[{ distance_m: 25, level_m: 3 }], ["Solo"]]);
  await assert.rejects(app.call("readTable", { kind: "demand", text: "Consumo (baldes)\n1" }), { code: "ambiguous", field: "text" });
  await assert.rejects(app.call("readTable", { kind: "menu", text: "1" }), { code: "invalid-input", field: "kind" });
});
