/** What wasm-bindgen generates for the binary. Starting the module runs its `main`. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  call(name: string, args: unknown[]): unknown;
  handle_message(data: unknown): void;
};

interface Window {
  "xz-decompress": { XzReadableStream: new (packed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array> };
  /** The scripting API. */
  elevatoria: { ready: Promise<void> };
  /** What the loader lends to the Rust side. */
  __elevatoria: { spawnWorker(): Worker; pristineHtml(): string };
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}
