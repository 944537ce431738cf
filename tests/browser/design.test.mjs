import assert from "node:assert/strict";
import { test } from "node:test";
import { open, testBothWays } from "./harness.mjs";

const figure = (app, id) => app.text(`[data-figure="${id}"]`);
const check = (app, id) => app.text(`[data-check="${id}"]`);

test("the page opens on Içara, beside its paper, and follows what is typed", async (t) => {
  const app = await open(t, { lang: "pt" });
  // 13.44 m of lift, 9.74 m and 0.03 m of friction, and 0.15 m in the fittings.
  assert.match(await figure(app, "duty.head"), /23,36/);
  assert.match(await figure(app, "well.detention"), /14,2/);
  assert.match(await app.text("[data-table=paper]"), /Altura manométrica 21,26 mca 23,36/);

  await app.type("plant.outlet_level_m", "33,5");
  assert.match(await figure(app, "duty.head"), /25,86/);
  await app.type("plant.well.diameter_m", "2.5");
  assert.match(await app.text(".verdict"), /falha em 1 de \d+ verificações: detenção/);

  await app.type("plant.well.diameter_m", "-1");
  assert.match(await figure(app, "well.detention"), /—/);
  assert.match(await figure(app, "duty.head"), /25,86/);
});

test("each tab's badge gives its job's verdict in words, and a slow job's lasts until the next edit", async (t) => {
  const app = await open(t, { lang: "en" });
  const badge = (job, words) => app.find(`.tabs a[href^="#/${job}"] .badge[aria-label*="${words}"]`);
  await badge("design", "Not judged: Surge. Choose");
  await app.type("plant.well.diameter_m", "2.5");
  await badge("design", "Fails. The design fails 1 of");

  await app.click("[name=example-varjao]");
  await badge("diagnosis", "starts an hour");
  await app.click('.tabs a[href^="#/design"]');
  await badge("diagnosis", "starts an hour");
  await app.type("plant.well.diameter_m", "2");
  await badge("diagnosis", "Not judged. Open the tab");
});

test("the paper's pump is rechecked at its real point, and a weak or rising curve is explained", async (t) => {
  const app = await open(t, { lang: "en" });
  await app.click("[name=paper-pump]");
  assert.match(await app.text(".verdict"), /fails 1 of \d+ checks: cycle/);
  assert.match(await app.text(), /estimated from one point/);

  await app.paste("plant.pumps.model.points[0].flow_l_s", "0\t12\n5\t10\n9\t6");
  assert.match(await app.text(".verdict"), /cannot lift the water: it gives 12\.00/);
  await app.type("plant.pumps.model.points[1].head_m", "15");
  assert.match(await app.text(".verdict"), /row 2: the head rises with the flow/);
});

testBothWays("a three-pump station is designed from nothing to its report", async (t, way) => {
  const app = await open(t, { lang: "pt", ...way });
  await app.click("[name=new-station]");
  assert.match(await app.text(".verdict"), /Informe os lotes ou os habitantes/);

  await app.paste("design.demand.basins[0].name", "Centro\t\t9.000\t20000\nVila Nova\t400\t\t4000");
  await app.click("[name=use-table]");
  await app.fill({ "plant.site.ground_level_m": "100", "plant.well.high_level_m": "97", "plant.outlet_level_m": "118" });
  // 1.8 × 0.8 × 11,000 × 200 / 86,400 + 0.5 × 24.
  assert.match(await figure(app, "flows.design"), /48,67/);

  await app.fill({ "plant.pumps.duty": "2", "plant.pumps.efficiency": "65" });
  await app.choose("plant.pipes[0].series", "pe100-sdr17");
  await app.type("plant.pipes[0].length_m", "1500");
  await app.click("[name=add-branch]");
  await app.type("plant.pipes[0].length_m", "6");
  await app.paste("plant.profile[0].distance_m", "0\t100\n500\t108\n800\t104\n1500\t118,9");
  await app.paste("plant.pumps.model.points[0].flow_l_s", "0\t44\n15\t41,3\t52\t2\n30\t33,2\t70\t3\n45\t19,7\t60\t5");
  await app.type("plant.pumps.model.speed_rpm", "1750");
  await app.click('[name="design.emergency.generator"]');
  await app.click("[name=apply-proposal]");
  // These two give 1.28 and 1.02 m/s.
  assert.match(await app.value("plant.pipes[1].nominal_mm"), /^(250|280)$/);
  assert.match(await app.text("[data-table=operating-points]"), /1 bomba, NA mínimo.*2 bombas, NA máximo, tubo novo/);
  assert.match(await app.text(".verdict"), /Não avaliado: Golpe de aríete\. Escolha/);

  await app.choose("design.surge.stop", "trip");
  assert.match(await check(app, "surge-vapour"), /chega ao vapor/);
  assert.match(await app.text(".verdict"), /O projeto falha/);
  await app.click('[name="design.surge.vessel"]');
  assert.match(await app.text(".verdict"), /O projeto atende/);

  await app.type("design.texts.description", "Atende ao Centro e à Vila Nova.");
  await app.click("nav a.report");
  const report = await app.text(".document");
  for (const words of [
    "Atende ao Centro e à Vila Nova.", "Estudo populacional", "48,67 L/s", "Pontos de operação", "Partida da bomba 2",
    "Envoltórias com o reservatório", "Corte A-A", "Planta baixa", "Perfil do recalque", "Ventosa de tríplice função",
    "Resumo das verificações",
  ]) assert.ok(report.includes(words), words);
  assert.match(report, /Conjunto motobomba submersível[^.]*?\) 3 un/);
  assert.doesNotMatch(report, /NaN|Instalações elétricas e automação/);
});

test("a pump kept in the library serves another station", async (t) => {
  const app = await open(t, { lang: "en" });
  await app.click("[name=paper-pump]");
  await app.click("[name=keep-pump]");
  await app.click("[name=new-station]");
  await app.click("[name=use-pump-0]");
  assert.equal(await app.value("plant.pumps.model.points[0].head_m"), "26");
});
