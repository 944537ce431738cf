// Inputs at their limits: the time to take each in and type once, the longest hold on the page's thread, and the memory.
// PEER=file measures another built page beside this one, such as the last release's.
import { resolve } from "node:path";
import { fieldSheet, fineDemand, longProfile, manyStations, savedProject, wells } from "../tests/browser/support/large.mjs";
import { launch, PAGE, wasmMemory } from "./support/index.mjs";
import { keystroke } from "./support/keystroke.mjs";

const LONGEST_TASK_MS = 1000;
const PEOPLE_PER_LOT = "design.demand.people_per_lot";

const opening = (title, make) => ({
  title,
  hash: "#/design",
  prepare: async (app) => app.file(make(await savedProject(app))),
  take: (app, path) => app.pick(path, "[name=open]"),
  field: PEOPLE_PER_LOT,
});

const sheet = (points, readings) => ({
  title: `A field sheet of ${points} points × ${readings.toLocaleString("en")} readings`,
  hash: "#/pump-test",
  async prepare(app) {
    await app.click("[name=new-station]");
    return app.file(fieldSheet(points, readings));
  },
  take: (app, path) => app.drop(path, '[data-drop="pump_test.sheets"]'),
  field: "pump_test.sheets[0].settings[0].readings[0].suction",
});

const CASES = [
  opening("A profile of 2,000 points", (saved) => longProfile(saved, 2000)),
  {
    title: "A demand of 288 rows",
    hash: "#/schedule",
    prepare: (app) => app.choose("schedule.demand.source", "typed"),
    take: (app) => app.paste("schedule.demand.curve[0].working_l_s", fineDemand()),
    field: "schedule.demand.curve[0].working_l_s",
  },
  sheet(100, 100),
  sheet(100, 1000),
  {
    title: "A fleet of 2,000 wells",
    hash: "#/fleet",
    prepare: (app) => app.file(wells(2000)),
    take: (app, path) => app.drop(path, '[data-drop="/fleet.wells"]'),
    field: "/fleet.local_k",
  },
  opening("One station fed by 100, of 500", (saved) => manyStations(saved, 500, 100)),
  opening("A project of 5,000 stations", (saved) => manyStations(saved, 5000)),
];

/** Runs in the page: notes the longest that a timer is kept waiting, by script or by layout. */
function watchTasks() {
  let last = performance.now();
  window.longestTaskMs = 0;
  setInterval(() => {
    window.longestTaskMs = Math.max(window.longestTaskMs, performance.now() - last);
    last = performance.now();
  }, 5);
}

async function measure(browser, file, { hash, prepare, take, field }) {
  const app = await browser.open({ file, hash });
  const prepared = await prepare(app);
  await app.page.evaluate(watchTasks);
  const start = performance.now();
  await take(app, prepared);
  const takeMs = performance.now() - start;
  const keyMs = (await keystroke(app, field, "3")).shown;
  const seen = await app.page.evaluate(() => ({ taskMs: window.longestTaskMs, elements: document.querySelectorAll("#app *").length }));
  const megabytes = await wasmMemory(app.page);
  await app.close();
  if (app.faults.length > 0) throw new Error(app.faults.join("\n"));
  return { takeMs, keyMs, megabytes, ...seen };
}

const whole = (number) => Math.round(number).toLocaleString("en");
const COLUMNS = {
  "Taken in, s": ({ takeMs }) => (takeMs / 1000).toFixed(1),
  "A keystroke, ms": ({ keyMs }) => whole(keyMs),
  "Longest task, ms": ({ taskMs }) => whole(taskMs),
  "Wasm memory, MB": ({ megabytes }) => whole(megabytes),
  Elements: ({ elements }) => whole(elements),
};
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

const peer = process.env.PEER && resolve(process.env.PEER);
const browser = await launch();
try {
  if (peer) console.log("The peer's figures are in brackets.\n");
  printRow(["Input", ...Object.keys(COLUMNS)]);
  console.log(`|${"---|".repeat(1 + Object.keys(COLUMNS).length)}`);
  for (const each of CASES) {
    const ours = await measure(browser, PAGE, each);
    const theirs = peer && (await measure(browser, peer, each));
    printRow([each.title, ...Object.values(COLUMNS).map((show) => show(ours) + (theirs ? ` (${show(theirs)})` : ""))]);
    if (ours.taskMs > LONGEST_TASK_MS) process.exitCode = 1;
  }
  console.log(`\nThe longest task is ${process.exitCode ? "OVER" : "within"} ${LONGEST_TASK_MS} ms.`);
} finally {
  await browser.close();
}
