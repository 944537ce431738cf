// The peak-hour job, by typing and dropping as a user would.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, testBothWays } from "./harness.mjs";

const PUMPS = "1\t60\t50\n2\t118\t108";

/** A new station with a 600 m³ reservoir, 4 m deep, and two pumps. */
async function station(t, options) {
  const app = await open(t, { hash: "#/schedule", ...options });
  await app.click("[name=new-station]");
  await app.go("#/schedule");
  await app.choose("schedule.demand.step", "60");
  await app.fill({ "schedule.reservoir.volume_m3": "600", "schedule.reservoir.max_level_m": "4" });
  await app.paste("schedule.pumps.combinations[0].pumps", PUMPS);
  return app;
}

/** Monday to Wednesday every ten minutes: 100 L/s in, and a demand that swings about it. */
function reservoirLog() {
  const lines = ["Data;Vazão (L/s);Nível (m)"];
  for (let minute = 0; minute <= 3 * 1440; minute += 10) {
    const day = Math.floor(minute / 1440);
    const clock = new Date(minute * 60_000).toISOString().slice(11, 16);
    // Tuesday draws 150 m³ more than it receives, which is 1 m of level.
    const drawnDown = Math.min(Math.max(minute / 1440 - 1, 0), 1);
    const level = 3 - drawnDown + 0.5 * Math.sin((2 * Math.PI * minute) / 1440);
    lines.push(`${17 + day}/03/2025 ${clock};100,0;${level.toFixed(3).replace(".", ",")}`);
  }
  return { name: "reservatório.csv", content: lines.join("\r\n") };
}

test("typed demand, tank, pumps and tariff give the scenarios side by side", async (t) => {
  const app = await station(t);
  await app.choose("schedule.demand.source", "typed");
  await app.paste("schedule.demand.curve[0].working_l_s", Array(24).fill("100").join("\n"));
  await app.choose("schedule.tariff.supply", "low");
  await app.choose("schedule.tariff.modality", "conventional");
  await app.fill({
    "schedule.tariff.conventional_per_kwh": "0,5",
    "schedule.tariff.pis": "0",
    "schedule.tariff.cofins": "0",
    "schedule.tariff.icms": "0",
  });
  const table = await app.text("[data-table=scenarios]");
  // Three hours of 100 L/s, less what runs at peak; and 90 kW all year at R$ 0.50.
  assert.match(table, /Useful volume needed 0 m³ 432 m³ 1,080 m³ 600 m³/);
  assert.match(table, /Yearly cost R\$ 394,200/);
  assert.match(table, /480 m³ short/);

  await app.type("schedule.reservoir.volume_m3", "-5");
  assert.match(await app.text(".verdict"), /Reservoir volume: enter a number between/);
  assert.match(await app.text("[data-table=scenarios]"), /Yearly cost R\$ 394,200/);
});

testBothWays("a dropped reservoir log ends in a printed timetable", async (t, way) => {
  const app = await station(t, way);
  await app.choose("schedule.demand.source", "log");
  await app.drop(reservoirLog());
  await app.click("[name=confirm-import]");
  await app.click("[data-section=demand] summary");
  // 8,640 m³ in and 150 from storage, to within 2 m³.
  assert.match(await app.text("[data-table=logged-days]"), /2025-03-18 working; the greatest 8,7(8[89]|9[012]) /);
  assert.match(await app.text(".verdict"), /the cheapest plan costs R\$ [\d,]+ a year/);
  await app.click("[data-section=replay] summary");
  assert.match(await app.text("[data-table=replay]"), /2025-03-17.*2025-03-18.*2025-03-19/);

  await app.click("[name=print-timetable]");
  const sheet = await app.text(".document");
  assert.match(sheet, /Working days.*00:00 – .*2 pumps.*24:00.*Weekends and holidays.*stop a pump on reaching 4\.00 m/);
  assert.doesNotMatch(sheet, /Yearly cost/);
  await app.page.evaluate(() => void (window.print = () => (window.printed = true)));
  await app.click("[name=print]");
  assert.ok(await app.page.evaluate(() => window.printed));
  assert.equal(Buffer.from(await app.page.pdf({ format: "A4" })).subarray(0, 4).toString(), "%PDF");
});

test("a click on the chart makes a plan of one's own, which can be discarded", async (t) => {
  const app = await open(t, { hash: "#/schedule" });
  await app.click("[data-section=plan] canvas");
  assert.equal(await app.value("schedule.chosen"), "own");
  assert.match(await app.text("[data-table=plans]"), /My plan/);
  await app.click("[name=discard-plan]");
  assert.doesNotMatch(await app.text("[data-table=plans]"), /My plan/);
});

test("a demand that the pumps cannot meet gets its reason and no timetable", async (t) => {
  const app = await station(t);
  // 12,960 m³ a day is 150 L/s, against 118.
  await app.type("schedule.demand.daily_m3", "12960");
  assert.match(await app.text(".verdict"), /No plan exists.*32\.00 L\/s is missing.*runs dry by \d\d:00/);
  assert.equal(await app.page.$("[name=print-timetable]"), null);
});
