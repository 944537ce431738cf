// Unpacks and starts the wasm that scripts/pack.mjs put in the page, and defines the scripting API.
(() => {
  "use strict";

  const FUNCTIONS = [
    "design",
    "readLog",
    "readTable",
    "analyseLog",
    "pumpTest",
    "fitSystemCurve",
    "mainRoughness",
    "schedule",
    "runProject",
  ];

  /** @type {(name: string) => string} */
  const part = (name) => document.querySelector(`[data-part="${name}"]`)?.textContent ?? "";

  /** The page as it was built. The parts outlive "Save page as"; the markup around them does not. */
  const pristineHtml = () =>
    String(JSON.parse(part("template"))).replace(/data-part="(\w+)">/g, (tag, name) => tag + part(name));

  /** @type {(text: string) => Uint8Array<ArrayBuffer>} */
  const fromBase64 = (text) => {
    if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  };

  async function start() {
    const unpacked = new window["xz-decompress"].XzReadableStream(new Blob([fromBase64(part("wasm"))]).stream());
    const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
    // From file://, only a classic worker made from a Blob may start.
    const workerUrl = URL.createObjectURL(new Blob([part("bindings"), "\n", part("worker")], { type: "text/javascript" }));
    const spawnWorker = () => {
      const worker = new Worker(workerUrl);
      worker.postMessage(module);
      return worker;
    };
    window.__elevatoria = { spawnWorker, pristineHtml };
    await wasm_bindgen({ module_or_path: module });
  }

  const ready = start();
  ready.catch((error) => {
    document.getElementById("loading")?.remove();
    document.getElementById("cannot-start")?.removeAttribute("hidden");
    console.error(error);
  });

  /** @type {(name: string) => (...args: unknown[]) => Promise<unknown>} */
  const forward = (name) => (...args) => ready.then(() => wasm_bindgen.call(name, args));
  window.elevatoria = { ready, ...Object.fromEntries(FUNCTIONS.map((name) => [name, forward(name)])) };
})();
