// Large inputs, for the tests and the benchmark of sizes.

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** A field sheet of a pump whose head falls from 57 m as its flow rises to 100 L/s. */
export function fieldSheet(points, readings) {
  const row = (index) => {
    const point = Math.floor(index / readings);
    const flow = 100 * (1 - point / points);
    return [point + 1, flow.toFixed(2), 1.2, (57 - flow ** 2 / 400 + (index % 5) / 50).toFixed(2), (30 + flow / 5).toFixed(1)].join(";");
  };
  return { name: "sheet.csv", content: `Ponto;Vazão (L/s);Sucção (mca);Recalque (mca);Potência (kW)\n${lines(points * readings, row)}` };
}

/** Wells of 2 m, whose useful heights rise by a millimetre from 0.501 m. */
export function wells(count) {
  const row = (index) => `EEE Jardim ${index + 1};2;${(0.501 + index / 1000).toFixed(4).replace(".", ",")}`;
  return { name: "wells.csv", content: `Estação;Diâmetro (m);Altura útil (m)\n${lines(count, row)}` };
}

/** The project on show, as its file holds it. */
export async function savedProject(app) {
  return JSON.parse((await app.download(() => app.click("[name=save]"))).text);
}

const changed = (saved, stations) => ({
  name: "large.json",
  content: JSON.stringify({ ...saved, project: { ...saved.project, last_id: stations.length, stations } }),
});

/** A file of `count` copies of the first station of `saved`, the first fed by the next `feeders`. */
export function manyStations(saved, count, feeders = 0) {
  const [model] = saved.project.stations;
  const stations = Array.from({ length: count }, (_, index) => ({ ...model, id: index + 1, name: `EEE ${index + 1}`, example: null }));
  stations[0] = structuredClone(stations[0]);
  stations[0].design.demand.upstream = stations.slice(1, 1 + feeders).map(({ id }) => ({ station: id }));
  return changed(saved, stations);
}

/** A file of the first station of `saved`, with its main on ground of `count` points that rises evenly to the outlet. */
export function longProfile(saved, count) {
  const station = structuredClone(saved.project.stations[0]);
  const { pipes, site, outlet_level_m: outlet } = station.plant;
  const length = pipes.filter((reach) => reach.role === "main").reduce((sum, reach) => sum + reach.length_m, 0);
  const point = (share) => ({ distance_m: Number((length * share).toFixed(3)), ground_m: Number((site.ground_level_m + (outlet - site.ground_level_m) * share).toFixed(3)) });
  station.plant.profile = Array.from({ length: count }, (_, index) => point(index / (count - 1)));
  return changed(saved, [station]);
}

/** A day's demand in L/s, every five minutes, as cells of a spreadsheet. */
export const fineDemand = () => lines(288, (step) => Math.round(45 - 15 * Math.cos((2 * Math.PI * step) / 288)));
