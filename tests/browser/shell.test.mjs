// What is around the four jobs: fields, language, places, examples, and the scripting API's refusals.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, PAGE } from "./harness.mjs";

const DIAMETER = "plant.well.diameter_m";
const hash = (app) => app.page.evaluate(() => location.hash);
const stations = (app) => app.page.$$eval("[name=station] option", (all) => all.map((option) => option.textContent));
const mark = (app, name) => app.text(`[id="mark-${name}"]`);
const figures = (app) => app.page.$$eval(".figures.key b", (all) => all.map((figure) => figure.textContent));

test("the page opens on a worked example, in the browser's language, and the switch is remembered", async (t) => {
  const app = await open(t, { lang: "pt" });
  assert.equal(await app.value("name"), "EEE Içara");
  assert.equal(await app.value(DIAMETER), "1,5");
  assert.match(await app.text(".bar"), /Nova estação/);
  assert.ok(await app.page.$(".chart canvas"));
  await app.click("[name=lang-en]");
  await app.reload();
  assert.equal(await app.value(DIAMETER), "1.5");
  assert.equal(await app.page.evaluate(() => document.documentElement.lang), "en");
});

test("a field takes either decimal mark, echoes what it understood, and asks where there are two readings", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.type(DIAMETER, "2.5");
  assert.equal(await app.value(DIAMETER), "2,5");
  await (await app.find(`[name="${DIAMETER}"]`)).focus();
  assert.match(await app.text("#hint"), /= 2,5 m/);
  await app.type("plant.pipes[1].length_m", "1.230");
  assert.match(await app.text(".other-reading"), /Lido como 1\.230 m\. Usar 1,23 m/);
  await app.click(".other-reading");
  assert.equal(await app.value("plant.pipes[1].length_m"), "1,23");
});

test("flows follow the unit switch without changing what is stored", async (t) => {
  const app = await open(t);
  await app.click("[name=flow-m3-h]");
  assert.equal(await app.value("design.design_flow_l_s"), "21.6");
  await app.type("design.design_flow_l_s", "36");
  await app.click("[name=flow-l-s]");
  assert.equal(await app.value("design.design_flow_l_s"), "10");
});

test("a bad field says what to type, and blanks only what depends on it", async (t) => {
  const app = await open(t);
  const before = await figures(app);
  for (const typed of ["-3", "", "abc", "1e9"]) {
    await app.type("plant.pipes[1].length_m", typed);
    assert.match(await mark(app, "plant.pipes[1].length_m"), /enter a number between/i, typed);
    const after = await figures(app);
    assert.equal(after[0], before[0]);
    assert.ok(after.includes("—"), typed);
    assert.doesNotMatch(await app.text(), /NaN|Infinity/);
  }
});

test("a figure opens its formula, values and source", async (t) => {
  const app = await open(t);
  await app.click(".figures.key .figure:nth-child(2)");
  assert.match(await app.text("dialog[open]"), /=.*\d.*(checked in the source|to be confirmed)/);
  await app.page.keyboard.press("Escape");
  assert.equal(await app.page.$("dialog[open]"), null);
});

test("back, forward and reload keep the job and the station", async (t) => {
  const app = await open(t);
  await app.click("[name=new-station]");
  await app.press("Pump test");
  assert.equal(await hash(app), "#/pump-test/2");
  await app.reload();
  assert.equal(await app.value("name"), "Station 2");
  for (const [step, place, name] of [[-2, "#/design/1", "EEE Içara"], [1, "#/design/2", "Station 2"]]) {
    await app.page.evaluate((by) => history.go(by), step);
    await app.page.waitForFunction((to) => location.hash === to, {}, place);
    await app.idle();
    assert.equal(await app.value("name"), name);
  }
});

test("an example never overwrites the user's work, and is not added twice", async (t) => {
  const app = await open(t);
  await app.type(DIAMETER, "3");
  for (let time = 0; time < 2; time++) await app.click("[name=example-icara]");
  assert.equal((await stations(app)).length, 2);
  assert.equal(await app.value(DIAMETER), "1.5");
  await app.choose("station", "1");
  assert.equal(await app.value(DIAMETER), "3");
});

test("a job with nothing to show has its example one click away", async (t) => {
  const app = await open(t);
  const OFFER = "[name=open-example]";
  for (const job of ["design", "diagnosis", "pump-test", "schedule"]) {
    await app.press("New station");
    await app.go(`#/${job}`);
    const before = (await stations(app)).length;
    await app.click(OFFER);
    assert.match(await app.text(".figures.key"), /\d/, job);
    assert.equal(await app.page.$(OFFER), null, job);
    // Içara is there from the start.
    assert.equal((await stations(app)).length, before + (job === "design" ? 0 : 1), job);
  }
});

test("the report is headed by works, engineer, CREA and ART", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.press("Relatório");
  await app.fill({ "/heading.works": "Obra X1", "/heading.engineer": "Eng. X2", "/heading.crea": "SC X3", "/heading.art": "ART X4" });
  assert.match(await app.text(".document"), /X1.*X2.*X3.*X4/);
});

test("the offline copy is the built page, without the user's work", async (t) => {
  const app = await open(t);
  await app.type("name", "Private");
  await app.press("Projects");
  const copy = await app.download(() => app.click("[name=save-app]"));
  assert.ok(copy.text === readFileSync(PAGE, "utf8"));
});

test("the scripting API refuses what JSON cannot hold, and keys that it does not know", async (t) => {
  const app = await open(t);
  const refusals = await app.page.evaluate(() => {
    const ring = {};
    ring.points = ring;
    const calls = [{ points: [{ flow_l_s: NaN, head_m: 1 }] }, { points: [], pionts: 1 }, ring, undefined, { points: [{ flow_l_s: "1" }] }];
    return Promise.all(calls.map((input) => window.elevatoria.fitSystemCurve(input).catch(({ code, field }) => `${code} ${field}`)));
  });
  const expected = ["invalid-input points[0].flow_l_s", "invalid-input pionts", "too-large undefined", "invalid-input undefined"];
  assert.deepEqual(refusals, [...expected, expected[0]]);
});

test("a field keeps its element when the form around it changes", async (t) => {
  const app = await open(t);
  const shape = await app.find('[name="plant.well.shape"]');
  const other = await shape.evaluate((select) => [...select.options].find((option) => !option.selected).value);
  await app.choose("plant.well.shape", other);
  assert.equal(await app.page.$(`[name="${DIAMETER}"]`), null);
  assert.ok(await shape.evaluate((select) => select.isConnected));
});
