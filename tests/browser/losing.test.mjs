// Slips that must cost nothing: a double click, a deletion, a second log, Ctrl+Z in the wrong place.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";

const DIAMETER = "plant.well.diameter_m";
const DAY_MS = 86_400_000;
const names = (app, selector) => app.page.$$eval(selector, (all) => all.map((each) => each.textContent.trim()).sort());
const projects = (app) => names(app, "[data-project] b");
const binned = (app) => names(app, "[data-deleted] b");
const count = async (app, selector) => (await app.page.$$(selector)).length;

/** The second click comes once the page has redrawn, as a hand's does. */
async function doubleClick(app, selector) {
  const { x, y } = await (await app.find(selector)).clickablePoint();
  await app.page.mouse.move(x, y);
  for (const clickCount of [1, 2]) {
    await app.page.mouse.down({ clickCount });
    await app.page.mouse.up({ clickCount });
    await app.idle();
  }
}

async function ctrlZ(app) {
  await app.page.keyboard.down("Control");
  await app.page.keyboard.press("z");
  await app.page.keyboard.up("Control");
  await app.idle();
}

/** Ends on Projects, with the last one open. */
async function withProjects(t, titles) {
  const app = await open(t, { hash: "#/project" });
  for (const title of titles) {
    await app.click("[name=new-project]");
    await app.type("name", title);
    await app.press("Projects");
  }
  return app;
}

test("a double click deletes one project, which waits in the bin for 30 days, across reloads", async (t) => {
  const app = await withProjects(t, ["A", "B", "C", "D"]);
  await doubleClick(app, "[name=delete-project]");
  assert.deepEqual(await projects(app), ["A", "B", "D"]);
  await app.click("[data-project]:last-child [name=delete-project]");
  const later = async (days) => {
    await app.page.evaluateOnNewDocument((ms) => {
      const now = Date.now;
      Date.now = () => now() + ms;
    }, days * DAY_MS);
    await app.reload();
  };
  await later(29);
  assert.deepEqual(await binned(app), ["A", "C"]);
  await app.click("[name=restore-project]");
  assert.deepEqual(await projects(app), ["A", "B", "D"]);
  await later(2);
  assert.deepEqual([await projects(app), await binned(app)], [["A", "B", "D"], []]);
});

test("erasing a project from the bin can be undone in place", async (t) => {
  const app = await withProjects(t, ["A", "B"]);
  await app.click("[name=delete-project]");
  await app.click("[name=erase-project]");
  assert.deepEqual(await binned(app), []);
  await app.click(".notice:last-child [name=undo-notice]");
  assert.deepEqual(await binned(app), ["A"]);
});

for (const [thing, hash, prepare, button] of [
  ["row", "#/design", [], '[data-grid="design.demand.basins"] [name=remove-row]'],
  ["point", "#/pump-test", [], "[name^=remove-point]"],
  ["station", "#/design", ["New station", "New station", "Projects"], "[name=delete-station]"],
]) {
  test(`a double click deletes one ${thing}, and undo is offered until the next edit`, async (t) => {
    const app = await open(t, { hash });
    for (const label of prepare) await app.press(label);
    await app.find(button);
    const before = await count(app, button);
    await doubleClick(app, button);
    assert.equal(await count(app, button), before - 1);
    await app.click("[name=undo-notice]");
    await app.find(button);
    assert.equal(await count(app, button), before);
    await app.click(button);
    assert.equal(await count(app, "[name=undo-notice]"), 1);
    await app.type(thing === "station" ? "/heading.works" : "name", "Later");
    assert.equal(await count(app, "[name=undo-notice]"), 0);
  });
}

test("Enter held down on a row's bin deletes one row", async (t) => {
  const app = await open(t);
  const button = '[data-grid="design.demand.basins"] [name=remove-row]';
  await (await app.find(button)).focus();
  const before = await count(app, button);
  for (let repeat = 0; repeat < 3; repeat++) await app.page.keyboard.down("Enter");
  await app.idle();
  assert.ok(before > 1);
  assert.equal(await count(app, button), before - 1);
});

test("Ctrl+Z brings back a deleted project, and leaves alone an edit that is not on screen", async (t) => {
  const app = await withProjects(t, ["A", "B"]);
  await app.press("Design");
  await app.type(DIAMETER, "2.75");
  await app.press("Projects");
  await app.click("[name=delete-project]");
  await ctrlZ(app);
  assert.deepEqual(await projects(app), ["A", "B"]);
  for (const place of ["Projects", "Learn"]) {
    await app.press(place);
    await ctrlZ(app);
    assert.match(await app.text(".notices"), /Nothing was undone/);
  }
  await app.press("Design");
  assert.equal(await app.value(DIAMETER), "2.75");
});

test("the undo button goes to the change, and shows its field", async (t) => {
  const app = await open(t);
  await app.type(DIAMETER, "2.75");
  await app.press("Learn");
  await app.click("[name=undo]");
  const field = await app.page.$(`[name="${DIAMETER}"]`);
  assert.equal(await field.evaluate((input) => input.value), "1.5");
  assert.ok(await field.isIntersectingViewport());
});

test("starting the course over can be undone", async (t) => {
  const app = await open(t);
  await app.page.evaluate(() => localStorage.setItem("elevatoria.course", '{"exercises":["velocity"]}'));
  await app.press("Learn");
  await app.click("[name=restart-course]");
  assert.equal(await count(app, ".done"), 0);
  await app.click("[name=undo-notice]");
  await app.reload();
  assert.equal(await count(app, ".done"), 1);
});

test("a second log is added unless the user replaces, and discarding it after a reload keeps the first", async (t) => {
  const app = await open(t, { hash: "#/diagnosis" });
  const drop = (day) => {
    const rows = Array.from({ length: 24 }, (_, hour) => `2024-05-${day} ${String(hour).padStart(2, "0")}:00;${hour % 2}\n`);
    return app.drop({ name: `${day}.csv`, content: `Hora;Bomba 1\n${rows.join("")}` }, '[data-drop="diagnosis.log"]');
  };
  const inUse = async () => (await app.text(".inputs")).match(/In use: (.*?) Review/)[1].match(/\w+\.csv/g);
  await drop(14);
  assert.match(await app.text('[data-section="decision"]'), /14\.csv replaces/);
  await app.click("[name=confirm-import]");
  await drop(15);
  await app.reload();
  await app.click("[name=discard-import]");
  assert.deepEqual(await inUse(), ["14.csv"]);
  await drop(15);
  assert.match(await app.text('[data-section="decision"]'), /Add or replace\?.*15\.csv is added to 14\.csv/);
  await app.click("[name=confirm-import]");
  assert.deepEqual(await inUse(), ["14.csv", "15.csv"]);
  await drop(16);
  await app.click("[name=replace-log]");
  await app.click("[name=confirm-import]");
  assert.deepEqual(await inUse(), ["16.csv"]);
});
