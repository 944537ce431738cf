// The first message is the compiled module. Starting it is synchronous, so later messages wait their turn.
self.onmessage = ({ data: module }) => {
  wasm_bindgen.initSync({ module });
  self.onmessage = ({ data }) => wasm_bindgen.handle_message(data);
};
