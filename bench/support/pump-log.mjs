// The logger file of the benchmarks, and the time that polars takes to read it.
import { join } from "node:path";
import { python } from "./index.mjs";

const two = (number) => String(number).padStart(2, "0");

/** `Data;Hora;Bomba 1;Bomba 2;Corrente (A)` every 5 s: two pumps of 30 L/s take turns in a well of 3 m³. */
export function pumpLog(weeks) {
  const days = ["Data;Hora;Bomba 1;Bomba 2;Corrente (A)\r\n"];
  let [litres, runs, turn, noise] = [0, false, 0, 1];
  for (let day = 0; day < 7 * weeks; day++) {
    const date = new Date(Date.UTC(2025, 2, 10 + day)).toISOString().slice(0, 10).split("-").reverse().join("/");
    const rows = [];
    for (let second = 0; second < 86_400; second += 5) {
      litres += 5 * (8 - 4 * Math.cos((2 * Math.PI * (second - 14_400)) / 86_400) - (runs ? 30 : 0));
      if (runs ? litres <= 0 : litres >= 3000) [runs, turn] = [!runs, runs ? 1 - turn : turn];
      noise = (noise * 16_807) % 2_147_483_647;
      const amperes = (runs ? 12 + (noise % 9) / 10 : (noise % 3) / 10).toFixed(1).replace(".", ",");
      const clock = [Math.floor(second / 3600), Math.floor(second / 60) % 60, second % 60].map(two).join(":");
      rows.push(`${date};${clock};${+(runs && turn === 0)};${+(runs && turn === 1)};${amperes}\r\n`);
    }
    days.push(rows.join(""));
  }
  return Buffer.from(days.join(""));
}

/** The median milliseconds in which single-threaded polars reads such a file and parses its dates. */
export const timePolars = (path) => python(join(import.meta.dirname, "polars_read.py"), [path]);
