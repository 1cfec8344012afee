// Wraps a page's WebGL, to make the browser look like a given tier and to watch what the page does with it.

/**
 * Hides extensions as the tier asks, and defines the global `glSpy`, which watches every WebGL context made later.
 * It is sent to the page as text and runs before the page's scripts, so it may use nothing from outside its own body.
 */
export function installGlSpy({ webgl, hide = [], only }) {
  const CONTEXT_LOST = 0x9242;
  const OBJECT_KINDS = [
    'Buffer',
    'Texture',
    'Framebuffer',
    'Renderbuffer',
    'Program',
    'Shader',
    'VertexArray',
    'Sampler',
    'Query',
  ];
  const visible = (name) => (only ? only.includes(name) : !hide.includes(name));
  /** context → { live: Set of its GL objects, lose: its WEBGL_lose_context } */
  const contexts = new Map();
  const errors = [];

  /** Replaces a method, if there is one. `wrapper` gets the original, bound, and then the arguments. */
  function wrap(owner, name, wrapper) {
    const original = owner[name];
    if (!original) return;
    owner[name] = function (...args) {
      return wrapper.call(this, original.bind(this), ...args);
    };
  }

  /** Keeps each context's `live` set in step with a pair of methods that create and delete one kind of object. */
  function countObjects(owner, create, remove, contextOf = (gl) => gl) {
    wrap(owner, create, function (call, ...args) {
      const object = call(...args);
      if (object) contexts.get(contextOf(this))?.live.add(object);
      return object;
    });
    wrap(owner, remove, function (call, object) {
      contexts.get(contextOf(this))?.live.delete(object);
      return call(object);
    });
  }

  let drawCalls = 0;
  const counted = new WeakSet();
  /** `owner` is a context's prototype, or an extension, which is the same object each time that it is asked for. */
  function countDraws(owner) {
    if (counted.has(owner)) return;
    counted.add(owner);
    for (const name in owner) {
      if (!/^(draw|multiDraw)(Arrays|Elements|Range)/.test(name)) continue;
      wrap(owner, name, (call, ...args) => {
        drawCalls++;
        return call(...args);
      });
    }
  }

  const work = { allocations: 0, links: 0 };
  const ALLOCATORS = [
    ...OBJECT_KINDS.map((kind) => `create${kind}`),
    'texImage2D',
    'texStorage2D',
    'renderbufferStorage',
    'renderbufferStorageMultisample',
  ];
  function countWork(owner, name, kind) {
    wrap(owner, name, (call, ...args) => {
      work[kind]++;
      return call(...args);
    });
  }

  // The spy needs WEBGL_lose_context even on a tier that hides it from the page.
  const realGetExtension = new Map();
  for (const type of [globalThis.WebGLRenderingContext, globalThis.WebGL2RenderingContext]) {
    if (!type) continue;
    const gl = type.prototype;
    realGetExtension.set(type, gl.getExtension);
    wrap(gl, 'getSupportedExtensions', (call) => call()?.filter(visible) ?? null);
    wrap(gl, 'getExtension', function (call, name) {
      const extension = visible(name) ? call(name) : null;
      if (extension?.createVertexArrayOES && !Object.hasOwn(extension, 'createVertexArrayOES')) {
        countObjects(extension, 'createVertexArrayOES', 'deleteVertexArrayOES', () => this);
      }
      if (extension) countDraws(extension);
      return extension;
    });
    // An error that the renderer fetches for itself is still an error.
    wrap(gl, 'getError', (call) => {
      const error = call();
      if (error && error !== CONTEXT_LOST) errors.push(`GL error 0x${error.toString(16)}`);
      return error;
    });
    for (const kind of OBJECT_KINDS) countObjects(gl, `create${kind}`, `delete${kind}`);
    countObjects(gl, 'fenceSync', 'deleteSync');
    countDraws(gl);
    for (const name of ALLOCATORS) countWork(gl, name, 'allocations');
    countWork(gl, 'linkProgram', 'links');
  }

  for (const type of [HTMLCanvasElement, OffscreenCanvas]) {
    wrap(type.prototype, 'getContext', function (call, kind, options) {
      // Chromium's --disable-webgl2 does not reach an OffscreenCanvas.
      if (kind === 'webgl2' && webgl === 1) return null;
      const gl = call(kind, options);
      if (gl && kind.includes('webgl') && !contexts.has(gl)) {
        const live = new Set();
        const lose = realGetExtension.get(gl.constructor).call(gl, 'WEBGL_lose_context');
        contexts.set(gl, { live, lose });
        this.addEventListener('webglcontextlost', () => live.clear());
      }
      return gl;
    });
  }

  const alive = () => [...contexts.keys()].filter((gl) => !gl.isContextLost());
  /** Resolves a task after the event, when the page's own listeners have run. */
  const nextEvent = (gl, name) =>
    new Promise((resolve) => {
      gl.canvas.addEventListener(name, () => setTimeout(resolve), { once: true });
    });
  let lost = [];

  globalThis.glSpy = {
    /** The contexts that are not lost. */
    contexts: alive,
    /** How many GL objects have been created and not deleted. */
    liveObjects: () => alive().reduce((sum, gl) => sum + contexts.get(gl).live.size, 0),
    /** How many draw calls have been made. */
    drawCalls: () => drawCalls,
    /** How many times a GL object has been created, or a texture or renderbuffer given storage. */
    allocations: () => work.allocations,
    /** How many programs have been linked. */
    links: () => work.links,
    /** Loses every context at once; resolves when the page has been told. */
    lose() {
      lost = alive();
      const told = lost.map((gl) => nextEvent(gl, 'webglcontextlost'));
      for (const gl of lost) contexts.get(gl).lose.loseContext();
      return Promise.all(told);
    },
    /** Restores what `lose` took; resolves when the page has been told. */
    restore() {
      const told = lost.map((gl) => nextEvent(gl, 'webglcontextrestored'));
      for (const gl of lost) contexts.get(gl).lose.restoreContext();
      return Promise.all(told);
    },
    /** Records a fault for the guard. */
    report: (message) => errors.push(message),
    /** Returns and forgets the errors so far. */
    takeErrors() {
      for (const gl of alive()) gl.getError();
      return errors.splice(0);
    },
  };
}
