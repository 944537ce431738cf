// Inputs at their limits: few elements are built, and every row is still within reach.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";
import { field } from "./support/app.mjs";
import { fieldSheet, longProfile, manyStations, savedProject, wells } from "./support/large.mjs";

const count = (app, selector) => app.page.$$eval(selector, (found) => found.length);
const focused = (app) => app.page.evaluate(() => document.activeElement.name);
const ground = (row) => `plant.profile[${row}].ground_m`;
const PROFILE = '[data-grid="plant.profile"]';

async function opened(t, make, options) {
  const app = await open(t, { hash: "#/design", ...options });
  await app.pick(make(await savedProject(app)), "[name=open]");
  return app;
}

/** Scrolls a long grid or table to a `share` of its height, and waits for the rows there. */
async function scroll(app, selector, share) {
  await (await app.find(`${selector} .scroll`)).evaluate((box, to) => void (box.scrollTop = to * box.scrollHeight), share);
  await app.idle();
  await app.idle();
}

test("a sheet of 100 points by 100 readings builds a point when it is opened, also after a reload", async (t) => {
  const app = await open(t, { hash: "#/pump-test" });
  await app.click("[name=new-station]");
  await app.drop(fieldSheet(100, 100), '[data-drop="pump_test.sheets"]');
  assert.ok((await count(app, "input")) < 1000);
  await app.reload();
  assert.ok((await count(app, "input")) < 1000);
  await app.click('[data-group="point-51"] > summary');
  assert.equal(await app.value("pump_test.sheets[0].settings[50].readings[99].flow_l_s"), "50");
  await app.page.$$eval(".group", (groups) => groups.forEach((group) => (group.open = true)));
  await app.idle();
  assert.ok((await count(app, "input")) < 3000);
});

test("Tab enters a point of a long sheet once it is opened, and closing it lets its inputs go", async (t) => {
  const app = await open(t, { hash: "#/pump-test" });
  await app.click("[name=new-station]");
  await app.drop(fieldSheet(30, 20), '[data-drop="pump_test.sheets"]');
  const [summary, flow] = ['[data-group="point-16"] > summary', "pump_test.sheets[0].settings[15].readings[0].flow_l_s"];
  await (await app.find(summary)).focus();
  await app.page.keyboard.press("Enter");
  await app.idle();
  for (let press = 0; press < 10 && (await focused(app)) !== flow; press++) await app.page.keyboard.press("Tab");
  assert.equal(await focused(app), flow);
  await app.click(summary);
  assert.equal(await count(app, field(flow)), 0);
});

for (const width of [1366, 390]) {
  test(`scrolling and the keyboard reach every row of a 2,000-point profile, at ${width} px`, async (t) => {
    const app = await opened(t, (saved) => longProfile(saved, 2000), { width });
    await scroll(app, PROFILE, 0.5);
    await app.find(field(ground(1000)));
    assert.ok((await count(app, `${PROFILE} input`)) < 500);

    await (await app.find(field(ground(0)))).focus();
    for (let row = 0; row < 110; row++) await app.page.keyboard.press("Enter");
    assert.equal(await focused(app), ground(110));

    await (await app.find(field(ground(1999)))).focus();
    await app.page.keyboard.down("Shift");
    // Two cells and a button to a row.
    for (let press = 0; press < 3 * 60; press++) await app.page.keyboard.press("Tab");
    await app.page.keyboard.up("Shift");
    assert.equal(await focused(app), ground(1939));
    await scroll(app, PROFILE, 0);
    assert.equal(await focused(app), ground(1939));
  });
}

test("the way to a faulty field leads to a row that is not drawn", async (t) => {
  const app = await opened(t, (saved) => {
    const file = longProfile(saved, 2000);
    const document = JSON.parse(file.content);
    document.project.stations[0].plant.profile[1234].ground_m = null;
    return { ...file, content: JSON.stringify(document) };
  });
  assert.equal(await count(app, field(ground(1234))), 0);
  await app.click("[name=go-to-field]");
  assert.equal(await focused(app), ground(1234));
});

test("a table of 2,000 stations draws the rows in sight, and sorts, prints and exports them all", async (t) => {
  const [app, table] = [await open(t, { hash: "#/fleet" }), '[data-table="wells"]'];
  await app.drop(wells(2000), '[data-drop="/fleet.wells"]');
  await app.click('[data-section="wells"] summary');
  await scroll(app, table, 0.5);
  assert.match(await app.text(table), /EEE Jardim 1000 /);
  assert.ok((await count(app, `${table} tr:not(.gap)`)) < 200);
  await app.click(`${table} th:nth-child(2) button`);
  assert.match(await app.text(`${table} tbody tr`), /^EEE Jardim 2000 2\.50/);
  const { text } = await app.download(() => app.click(`${table} [name=table-csv]`));
  assert.equal(text.match(/EEE Jardim/g).length, 2000);
  await app.page.evaluate(() => void dispatchEvent(new Event("beforeprint")));
  assert.equal(await count(app, `${table} tbody tr:not(.gap)`), 2000);
});

test("a station fed by 100 of 500 lists the stations only in the row that is reached", async (t) => {
  const app = await opened(t, (saved) => manyStations(saved, 500, 100));
  const row = "design.demand.upstream[99].station";
  assert.ok((await count(app, ".form option")) < 1000);
  assert.equal(await app.value(row), "101");
  await (await app.find(field(row))).focus();
  await app.page.keyboard.press("ArrowDown");
  await app.idle();
  assert.equal(await app.value(row), "102");
  assert.match(await app.text(".figures.key"), /\d L\/s/);
});

test("the list of 500 stations draws those in sight, and its last is within reach", async (t) => {
  const app = await opened(t, (saved) => manyStations(saved, 500));
  await app.go("#/project");
  assert.ok((await count(app, "[data-station]")) < 200);
  await app.click('[data-station="500"] a');
  assert.equal(await app.value("name"), "EEE 500");
});
