// A design's time from keystroke to result, and pump trips beside TSNet's: their heads and their times.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { launch, median, python, report } from "./support/index.mjs";
import { keystroke } from "./support/keystroke.mjs";

const beside = (name) => fileURLToPath(new URL(`design/${name}`, import.meta.url));
const trips = readFileSync(beside("trips.json"), "utf8");
const tsnet = python(beside("tsnet_trip.py"), [], trips);

/** A trip as the API takes it, with the well's low level at 0. */
function input({ length_m, bore_mm, hazen_williams_c, wave_speed_m_s, lift_m, stop_s, curve }) {
  return {
    demand: { population: 1000, per_capita_l_day: 200, return_coefficient: 0.8, k1: 1.2, k2: 1.5, k3: 0.5, sewer_length_m: 0, infiltration_l_s_km: 0 },
    well: { diameter_m: 2, useful_height_m: 1, min_cycle_min: 10, submergence_m: 0.5, floor_clearance_m: 0.2, ground_level_m: 3, high_level_m: 1 },
    outlet_level_m: lift_m,
    pipes: [{ length_m, bore_mm, hazen_williams_c, wave_speed_m_s }],
    pump: { efficiency: 0.6, power_margin: 0.1, curve },
    surge: { stop_s, of_speed: true },
  };
}

const browser = await launch();
try {
  const app = await browser.open({ lang: "en", hash: "#/design" });
  let count = 0;
  const outlet = (level, which) => async () => {
    const times = await keystroke(app, "plant.outlet_level_m", String(level + ++count / 16));
    assert.ok(times.changed, "the figures did not follow the keystroke");
    return times[which];
  };
  report("Içara: keystroke to results (median of 21)", await median(21, outlet(31, "shown")), "ms", 16.7);
  report("One steady solution in EPANET, through WNTR", 1000 * Math.min(...tsnet.map((peer) => peer.steady_seconds)), "ms");

  await app.fill({ "plant.pipes[1].length_m": "5000", "plant.pumps.model.speed_rpm": "3500" });
  await app.choose("design.surge.stop", "trip");
  await app.click('[name="design.surge.vessel"]');
  report("5 km main: trip and vessel, in the worker (median of 5)", await median(5, outlet(31, "done")), "ms", 1000);

  await app.click("[name=example-three-pumps]");
  count = 0;
  report("Three pumps: keystroke to results (median of 21)", await median(21, outlet(630.1, "shown")), "ms", 16.7);

  for (const [index, trip] of JSON.parse(trips).entries()) {
    const peer = tsnet[index];
    const { surge } = await app.call("design", input(trip));
    const gap = Math.max(Math.abs(surge.min_head_m - peer.min_head_m), Math.abs(surge.max_head_m - peer.max_head_m));
    const heads = (run) => `${run.min_head_m.toFixed(2)} to ${run.max_head_m.toFixed(2)} m`;
    console.log(`${trip.name}: ${heads(surge)}; TSNet ${heads(peer)}, from ${peer.steady_m.toFixed(2)} m`);
    report("  Greatest difference, of the surge", (100 * gap) / (peer.steady_m - peer.min_head_m), "%", 5);
    const timed = () => app.page.evaluate(async (given) => {
      const started = performance.now();
      await window.elevatoria.design(given);
      return performance.now() - started;
    }, input(trip));
    report("  Time (median of 5)", await median(5, timed), "ms", 1000);
    report("  TSNet's time", 1000 * peer.seconds, "ms");
  }
} finally {
  await browser.close();
}
