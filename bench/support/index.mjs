// What the benchmarks share: the browser, the Python peers, and one way to time and report.
import { execFileSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";

export { launch, PAGE } from "../../tests/browser/support/browser.mjs";

const CACHE = process.env.ELEVATORIA_CACHE ?? join(homedir(), ".cache/elevatoria");

/** Runs a Python script with the packages of bench/requirements.txt, and parses the JSON that it prints. */
export function python(script, args = [], input = "") {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 30, stdio: ["pipe", "pipe", "inherit"] };
  return JSON.parse(execFileSync(join(CACHE, "peers/bin/python"), [script, ...args], options));
}

/** The median of the numbers that `measure` gives in several runs. */
export async function median(runs, measure) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return values.sort((a, b) => a - b)[runs >> 1];
}

/** Prints one figure. One that is over its `limit` fails the benchmark. */
export function report(name, value, unit, limit) {
  const over = limit !== undefined && !(value <= limit);
  const verdict = limit === undefined ? "" : `${over ? "OVER" : "within"} ${limit} ${unit}`;
  console.log(`${name.padEnd(56)} ${String(Number(value.toPrecision(3))).padStart(8)} ${unit.padEnd(5)} ${verdict}`.trimEnd());
  if (over) process.exitCode = 1;
}

/** The megabytes of WebAssembly memory of the page and its workers. It never shrinks, so this is its peak. */
export async function wasmMemory(page) {
  let bytes = 0;
  for (const client of [await page.createCDPSession(), ...page.workers().map((worker) => worker.client)]) {
    const { result } = await client.send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
    const { objects } = await client.send("Runtime.queryObjects", { prototypeObjectId: result.objectId });
    const functionDeclaration = "function () { return this.reduce((sum, memory) => sum + memory.buffer.byteLength, 0) }";
    bytes += (await client.send("Runtime.callFunctionOn", { objectId: objects.objectId, functionDeclaration })).result.value;
  }
  return bytes / 1e6;
}
