// readLog on 1.45 million rows beside polars, its memory, and how both grow with a file ten times as large.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { launch, median, report, wasmMemory } from "./support/index.mjs";
import { pumpLog, timePolars } from "./support/pump-log.mjs";

const ROWS_A_WEEK = 7 * 17_280;

/** Reads so many weeks in a fresh page. The time includes the copy of the bytes into the module. */
async function measure(browser, weeks, runs) {
  const app = await browser.open();
  const path = app.file({ name: "long.csv", content: pumpLog(weeks) });
  const input = await app.page.evaluateHandle(() => Object.assign(document.createElement("input"), { type: "file" }));
  await input.uploadFile(path);
  const bytes = await input.evaluateHandle(async ({ files }) => new Uint8Array(await files[0].arrayBuffer()));
  const before = await wasmMemory(app.page);
  const read = async () => {
    const { ms, counts } = await bytes.evaluate(async (given) => {
      const start = performance.now();
      const { channels } = await window.elevatoria.readLog(given);
      return { ms: performance.now() - start, counts: channels.map((channel) => channel.count) };
    });
    assert.deepEqual(counts, Array(3).fill(weeks * ROWS_A_WEEK));
    return ms;
  };
  const firstMs = await read();
  const memory = ((await wasmMemory(app.page)) - before) / (statSync(path).size / 1e6);
  const ms = await median(runs, read);
  await app.close();
  return { path, firstMs, ms, memory };
}

const browser = await launch();
try {
  const usual = await measure(browser, 12, 5);
  const polarsMs = timePolars(usual.path);
  report("readLog, 1.45 million rows, first call", usual.firstMs, "ms");
  report("readLog, later calls (median of 5)", usual.ms, "ms");
  report("polars on one thread (median of 5)", polarsMs, "ms");
  report("readLog over polars, first call", usual.firstMs / polarsMs, "×", 1);
  report("readLog over polars, later calls", usual.ms / polarsMs, "×", 1);
  report("Peak memory over the file's size", usual.memory, "×", 3);
  const large = await measure(browser, 120, 3);
  report("Ten times the rows: time over that of the first", large.ms / usual.ms, "×", 13);
  report("Ten times the rows: peak memory over the file's size", large.memory, "×", 3);
} finally {
  await browser.close();
}
