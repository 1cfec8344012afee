/** Emscripten's glue for src/api/bridge.c. */
declare module '#wasm' {
  export default function createModule(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }): Promise<unknown>;
}
