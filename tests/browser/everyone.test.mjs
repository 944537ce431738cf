// Every screen, for everyone: screen readers, the keyboard alone, a narrow phone, and Portuguese throughout.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { open } from "./harness.mjs";

const JOBS = ["design", "diagnosis", "pump-test", "schedule", "fleet"];
/** Common in our English, and not words of Portuguese. */
const ENGLISH = /(?<![\p{L}_.-])(the|and|with|of|from|is|not|flow|head|pumps?|well|level|hours?|days?|enter|failed|NaN|undefined)(?![\p{L}_-])/giu;

async function unfold(app) {
  const closed = "main details:not([open], .menu, .chart-data)";
  while (await app.page.$$eval(closed, (all) => all.map((details) => (details.open = true)).length)) await app.idle();
}

/** Runs in the page: all the words that are shown or spoken, but for those marked as English. */
function spokenWords() {
  const copy = document.querySelector("#app").cloneNode(true);
  for (const element of copy.querySelectorAll("[lang=en], style")) element.remove();
  const words = [];
  for (const element of copy.querySelectorAll("*")) {
    words.push(...["aria-label", "title", "placeholder"].map((name) => element.getAttribute(name)));
    words.push(...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data));
  }
  return words.filter(Boolean);
}

/** What is wrong with the screen on show, unfolded, on a phone and on a laptop. */
async function audit(app, screen) {
  const found = [];
  await unfold(app);
  if (await app.page.evaluate(() => !window.axe)) await app.page.evaluate(axe.source);
  for (const width of [390, 1366]) {
    await app.page.setViewport({ width, height: 800 });
    await app.idle();
    await app.idle();
    const { violations } = await app.page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
    for (const { id, impact, nodes } of violations)
      if (["serious", "critical"].includes(impact)) found.push(`${id} at ${width} px, ${nodes.length} times: ${nodes[0].html.slice(0, 160)}`);
    const wide = await app.page.evaluate(() => document.documentElement.scrollWidth);
    if (wide > width) found.push(`${wide} px wide on a screen of ${width}`);
  }
  const bare = await app.page.$$eval("[data-chart]", (charts) =>
    charts.filter((chart) => !chart.closest(".chart-block")?.querySelector(".chart-data")).map((chart) => chart.dataset.chart),
  );
  found.push(...bare.map((chart) => `the chart ${chart} has no table`));
  found.push(...(await app.page.evaluate(spokenWords)).filter((words) => words.match(ENGLISH)).map((words) => `English: ${words}`));
  return found.map((fault) => `${screen}: ${fault}`);
}

test("every example and its report", async (t) => {
  const app = await open(t, { lang: "pt" });
  const examples = await app.page.$$eval("[name^=example-]", (all) => all.map((button) => button.name));
  assert.ok(examples.length >= 4);
  for (const example of examples)
    await t.test(example, async () => {
      await app.go("#/project");
      await app.click(`[name=${example}]`);
      const found = await audit(app, "the screen");
      await app.click("nav a.report");
      assert.deepEqual([...found, ...(await audit(app, "the report"))], []);
    });
});

test("empty and wrong inputs, the import screen, a figure's working, and the project", async (t) => {
  const app = await open(t, { hash: "#/design", lang: "pt" });
  const found = [];
  await app.click("[data-figure]");
  found.push(...(await audit(app, "a figure's working")));
  await app.page.keyboard.press("Escape");
  await app.type("plant.well.diameter_m", "-1");
  found.push(...(await audit(app, "a wrong input")));
  await app.click("[name=new-station]");
  for (const screen of [...JOBS, "project", "compare", "diagnosis"]) {
    await app.go(`#/${screen}`);
    found.push(...(await audit(app, screen)));
  }
  await app.drop({ name: "vazio.csv", content: "" });
  found.push(...(await audit(app, "an empty file")));
  await app.go("#/diagnosis");
  await app.click("[name=use-sample]");
  found.push(...(await audit(app, "the import screen")));
  assert.deepEqual(found, []);
});

test("the course", async (t) => {
  const app = await open(t, { hash: "#/learn/", lang: "pt" });
  const links = await app.page.$$eval(".contents a:not([href*=exercise])", (all) => all.map((link) => link.hash));
  const found = await audit(app, "the contents");
  for (const hash of links) {
    await app.go(hash);
    found.push(...(await audit(app, hash)));
  }
  await app.go("#/learn/exercise/head/1");
  await app.click("[name=show-solution]");
  found.push(...(await audit(app, "an exercise")));
  assert.deepEqual(found, []);
});

for (const job of ["design", "diagnosis", "pump-test", "schedule"])
  test(`${job} by keyboard alone at 390 px: a figure's working, and a chart's table`, async (t) => {
    const app = await open(t, { hash: `#/${job}`, keyboard: true, width: 390, height: 844 });
    await app.click(".figures.key [data-figure]");
    assert.match(await app.text("dialog[open]"), /Source/);
    await app.page.keyboard.press("Escape");
    await app.click(".chart-data > summary");
    assert.match(await app.text(".chart-data[open] table"), /\d/);
  });
