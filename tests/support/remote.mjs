// Drives a renderer in a page from Node. Values cross as JSON text, with typed arrays in base64,
// which is quick and works under both Playwright and Puppeteer.

/** Used in Node and in the page, where it is sent as text. So it may use nothing from outside its own body. */
function makeCodec() {
  const toBase64 = (bytes) => bytes.toBase64?.() ?? Buffer.from(bytes).toString('base64');
  const fromBase64 = (text) => Uint8Array.fromBase64?.(text) ?? new Uint8Array(Buffer.from(text, 'base64'));

  function replace(key, value) {
    const raw = this[key]; // `value` has already been through toJSON, which turns a Buffer into a plain object
    if (typeof raw === 'number' && !Number.isFinite(raw)) return { $number: String(raw) };
    if (!ArrayBuffer.isView(raw)) return value;
    const bytes = new Uint8Array(raw.buffer, raw.byteOffset, raw.byteLength);
    return { $array: raw[Symbol.toStringTag], base64: toBase64(bytes) };
  }

  function revive(_key, value) {
    if (value?.$number) return Number(value.$number);
    return value?.$array ? new globalThis[value.$array](fromBase64(value.base64).buffer) : value;
  }

  return {
    encode: (value) => JSON.stringify(value, replace),
    decode: (text) => JSON.parse(text, revive),
  };
}

const codec = makeCodec();

/** Page side of `callInPage`. */
async function invoke({ encode, decode }, action, message) {
  try {
    return encode({ value: await action(...decode(message)) });
  } catch (error) {
    const { name, message, code, path, file, line, column } = error;
    return encode({ error: { ...error, name, message, code, path, file, line, column } });
  }
}

/**
 * Like `page.evaluate`, with any number of arguments and quick typed arrays. A failure is thrown
 * with the `name`, `code`, `path`, `file`, `line` and `column` that it had in the page.
 */
export async function callInPage(page, action, ...args) {
  const message = JSON.stringify(codec.encode(args));
  const reply = codec.decode(await page.evaluate(`(${invoke})((${makeCodec})(), ${action}, ${message})`));
  if (reply.error) throw Object.assign(new Error(), reply.error);
  return reply.value;
}

/** Makes a renderer, and returns its index in the page's global `renderers`. */
async function createInPage(options) {
  globalThis.camtex ??= await import('/camtex.js');
  globalThis.renderers ??= [];
  return renderers.push(await camtex.createRenderer(options)) - 1;
}

/**
 * A stand-in for a renderer made in `page`. Every method of the real one is there and returns a
 * promise. It adds:
 *
 * - `run((renderer, ...args) => …, ...args)`, which runs a function in the page;
 * - `frame(scene, renderOptions, names)`, which loads `scene` (unless null), renders, and returns
 *   `{ info, [name]: texture }`; `renderOptions.camera` chooses the camera to read.
 */
export async function createRemoteRenderer(page, options = {}) {
  const id = await callInPage(page, createInPage, options);
  const run = (action, ...args) => callInPage(page, `(...args) => (${action})(renderers[${id}], ...args)`, ...args);
  const extras = {
    run,
    frame: (scene, renderOptions = {}, names = ['depth', 'depthNormals', 'motionVectors']) =>
      run(frameInPage, scene, renderOptions, names),
  };
  function remoteMethod(name) {
    return (...args) => run((renderer, key, values) => renderer[key](...values), name, args);
  }

  // Without the exception for `then`, `await` would take the stand-in for a promise.
  return new Proxy(extras, {
    get: (target, name) => target[name] ?? (name === 'then' ? undefined : remoteMethod(name)),
  });
}

async function frameInPage(renderer, scene, { camera, ...options }, names) {
  if (scene !== null) await renderer.load(scene);
  renderer.render(options);
  const info = renderer.info({ camera });
  const textures = await Promise.all(names.map((name) => renderer.read(name, { camera })));
  return { info, ...Object.fromEntries(names.map((name, i) => [name, textures[i]])) };
}
