import { App } from "./app.mjs";

/** Another tab of the same visitor. */
export async function secondTab(app, url = app.page.url()) {
  const tab = new App(await app.page.browserContext().newPage(), { url: url.split("#")[0] });
  await tab.page.setViewport({ width: 1366, height: 768 });
  await tab.page.goto(url);
  await tab.ready();
  return tab;
}
