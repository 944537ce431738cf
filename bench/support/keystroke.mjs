// The time that a keystroke takes.

/**
 * Changes a field as a keystroke does. Gives the milliseconds until the page is laid out again (`shown`) and until the
 * worker and the autosave are done too (`done`), and whether the figures had changed by the first of these.
 */
export async function keystroke(app, name, text) {
  const times = await app.page.evaluate(async (path, value) => {
    const figures = () => [...document.querySelectorAll("[data-figure]")].map((figure) => figure.textContent).join();
    const pause = (ms) => new Promise((done) => setTimeout(done, ms));
    const [field, before] = [document.querySelector(`[name="${path}"]`), figures()];
    field.focus();
    await pause(50);
    const start = performance.now();
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    // The page updates in microtasks, each of which may queue another.
    for (let turn = 0; turn < 500; turn++) await null;
    document.body.getBoundingClientRect();
    const [shown, changed] = [performance.now() - start, figures() !== before];
    while (document.body.hasAttribute("data-busy")) await pause(1);
    return { shown, changed, done: performance.now() - start };
  }, name, text);
  await app.idle();
  return times;
}
