/** The JavaScript that Emscripten writes for src/api/bridge.c. The build resolves `#wasm` to it. */
declare module '#wasm' {
  export default function createModule(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }): Promise<unknown>;
}
