// The cheapest plan in the browser, beside native HiGHS taken to a 0.1% gap (or stopped at 60 s).
// SCHEDULE_CASES names a JSON file of [{ name, input }] to use in place of the generated days.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { launch, median, python, report } from "./support/index.mjs";

const modes = (rows) => rows.map(([pumps, flow_l_s, power_kw]) => ({ pumps, flow_l_s, power_kw }));
const FIXED = modes([[1, 91.7, 110], [2, 158, 197], [3, 203, 268]]);
const DRIVEN = [...FIXED, ...modes([[1, 62, 68], [1, 78, 88], [2, 118, 139], [2, 139, 167]])];
const VERDE = { energy_peak_per_kwh: 2.1, energy_off_peak_per_kwh: 0.48, demand_per_kw: 22 };
const AZUL = { energy_peak_per_kwh: 0.66, energy_off_peak_per_kwh: 0.48, demand_peak_per_kw: 59, demand_off_peak_per_kw: 22 };

/** A town's day of 120 L/s, low at night, with a crest at noon and another in the evening. */
function day(name, step_minutes, running, max_m3, max_starts, prices) {
  const wave = (hour, period, crest) => Math.cos((2 * Math.PI * (hour - crest)) / period);
  const flow = (hour) => 120 * (1 + 0.4 * wave(hour, 24, 14.5) + 0.18 * wave(hour, 12, 9.5) + 0.02 * wave(hour, 1.3, 0));
  const demand_l_s = Array.from({ length: 1440 / step_minutes }, (_, step) => +flow((step * step_minutes) / 60).toFixed(1));
  const peak = step_minutes === 60 ? { from: "18:00", to: "21:00" } : { from: "17:30", to: "20:30" };
  const tank = { min_m3: 100, max_m3, initial_m3: 400 };
  const days = { working: 30, other: 0 };
  return { name, input: { step_minutes, demand_l_s, modes: running, tank, max_starts, tariff: { peak, ...prices }, days } };
}

const cases = process.env.SCHEDULE_CASES
  ? JSON.parse(readFileSync(process.env.SCHEDULE_CASES, "utf8"))
  : [
      day("verde, hourly", 60, FIXED, 1500, undefined, VERDE),
      day("azul, hourly", 60, FIXED, 2400, 4, AZUL),
      day("verde, half hours", 30, FIXED, 1200, 4, VERDE),
      day("verde, quarter hours", 15, FIXED, 1200, 4, VERDE),
      day("azul, quarter hours, small tank", 15, FIXED, 700, 6, AZUL),
      day("azul, quarter hours, variable speed", 15, DRIVEN, 1200, 3, AZUL),
    ];

/** Runs in the page, so that the driver's delay is not counted. */
async function timed(input) {
  const began = performance.now();
  const cost = await window.elevatoria.schedule(input).then(
    (result) => result.monthly_cost,
    (error) => (error.code === "infeasible" ? null : Promise.reject(error)),
  );
  return { ms: performance.now() - began, cost };
}

const browser = await launch();
try {
  const { page } = await browser.open();
  let [ourMs, theirMs] = [0, 0];
  for (const { name, input } of cases) {
    const first = await page.evaluate(timed, input);
    const ms = Math.max(first.ms, await median(3, async () => (await page.evaluate(timed, input)).ms));
    const highs = python("bench/support/schedule_highs.py", [], JSON.stringify(input));
    report(`${name}: in the browser`, ms, "ms", 1000);
    report(`${name}: HiGHS`, 1000 * highs.seconds, "ms");
    if (highs.cost !== null) {
      assert.ok(first.cost >= highs.bound * (1 - 1e-6), `${name}: ${first.cost} is below HiGHS's bound, ${highs.bound}`);
      report(`${name}: our cost over HiGHS's`, 100 * (first.cost / highs.cost - 1), "%", 0.1);
    }
    ourMs += ms;
    theirMs += 1000 * highs.seconds;
  }
  report("The suite: times faster than HiGHS", theirMs / ourMs, "×");
  report("The suite: our time as a share of HiGHS's", (100 * ourMs) / theirMs, "%", 5);
} finally {
  await browser.close();
}
