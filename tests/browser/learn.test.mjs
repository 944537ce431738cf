// A student's way through the course.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";

/** Moves a slider by keyboard: right for a positive count, left for a negative one. */
async function nudge(app, name, count) {
  await (await app.find(`[name=${name}]`)).focus();
  for (let step = 0; step < Math.abs(count); step++) await app.page.keyboard.press(count > 0 ? "ArrowRight" : "ArrowLeft");
  await app.idle();
}

async function answer(app, text) {
  await app.type("answer", text);
  await app.click("[name=check-answer]");
  return app.text(".feedback");
}

test("a lesson is completed, remembered, and its station taken to the design", async (t) => {
  const app = await open(t, { hash: "#/learn/", lang: "pt" });
  await app.press("O poço e o seu ciclo");
  assert.match(await app.text("[data-check=cycle]"), /Aumente a altura útil/);
  await nudge(app, "height", 3);
  // π·1.5²/4 · 0.55 m = 0.972 m³, which 6.133 L/s cycle in 10.6 min at worst.
  assert.match(await app.text(".scene .figures"), /0,97.*10,6/);
  assert.doesNotMatch(await app.text("[data-check=cycle]"), /Aumente/);

  await app.choose("choice", "0");
  await app.click("[name=check-answer]");
  assert.match(await app.text(".feedback"), /Ainda não/);
  await app.choose("choice", "2");
  await app.click("[name=check-answer]");
  assert.match(await app.text(".feedback"), /Isso mesmo/);

  await app.reload();
  await app.press("Próxima: Tempo de detenção");
  assert.match(await app.text(".knobs"), /Altura útil 0,55 m/);
  await app.click("[name=open-job]");
  assert.equal(await app.value("plant.well.useful_height_m"), "0,55");
  await app.go("#/learn/");
  assert.match(await app.text(".contents"), /Vazões O poço e o seu ciclo feito Tempo/);
});

test("an exercise names a slip, takes the right answer, and is the same for whoever follows its link", async (t) => {
  const app = await open(t, { hash: "#/learn/" });
  await app.press("Velocity in the main");
  const statement = await app.text(".statement");
  const [flow, outside, wall] = statement.match(/\d+(\.\d+)?/g).map(Number);
  const velocity = (boreMm) => (flow / 3600 / ((Math.PI * (boreMm / 1000) ** 2) / 4)).toFixed(3);

  assert.match(await answer(app, "fast"), /Enter a number/);
  assert.match(await answer(app, velocity(outside)), /you used the outside diameter/);
  assert.equal(await app.page.$(".solution"), null);
  assert.match(await answer(app, velocity(outside - 2 * wall).replace(".", ",")), /That's right/);
  assert.match(await app.text(".solution"), /Flow in L\/s.*Bore.*Velocity/);

  const student = await open(t, { hash: await app.value("exercise-link") });
  assert.equal(await student.text(".statement"), statement);
  const address = await student.value("exercise-link");
  await student.press("Other numbers");
  assert.notEqual(await student.value("exercise-link"), address);
  await student.go("#/learn/exercise/velocity/12x");
  assert.match(await student.text(".learn"), /leads to no lesson or exercise/);
});

test("the animated well follows its floats, and the diagnosis finds the fault in its log", async (t) => {
  const app = await open(t, { hash: "#/learn/well" });
  await nudge(app, "well-inflow", 8);
  const float = await (await app.find("[data-float=well-start]")).boundingBox();
  const [x, y] = [float.x + 20, float.y + float.height / 2];
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  // The handle is 28 units tall and a metre is 90: this raises the float by 0.3 m.
  await app.page.mouse.move(x, y - (27 * float.height) / 28, { steps: 3 });
  await app.page.mouse.up();
  await app.idle();
  assert.match(await app.text(".knobs"), /Inflow 10.0 L\/s.*Start float 1.60 m/);

  // At half of 20 L/s, 3,142 L cycle in 4·V/Q = 10.5 min.
  assert.match(await app.text("[data-figure=cycle]"), /10\.5/);
  await app.choose("pace", "10");
  await app.page.waitForFunction(() => document.querySelector("[data-reading=cycle]").textContent.startsWith("10.5"));

  await app.choose("fault", "cut");
  await app.click("[name=send-log]");
  assert.match(app.page.url(), /#\/diagnosis\//);
  assert.match(await app.text("[data-section=events]"), /power cut/i);
});

test("the glossary finds a term by its name in the other language", async (t) => {
  const app = await open(t, { hash: "#/learn/glossary", lang: "pt" });
  await app.type("term", "wet well");
  assert.match(await app.text(".terms"), /^Poço de sucção Wet well Tanque/);
});
