// Makes a page's WebGL report, and hold to, the least that the specifications promise.

/** By WebGL version. A size of 64 is all that OpenGL ES 2.0 promises. */
export const MINIMUMS = {
  1: {
    MAX_VERTEX_ATTRIBS: 8,
    MAX_VERTEX_UNIFORM_VECTORS: 128,
    MAX_FRAGMENT_UNIFORM_VECTORS: 16,
    MAX_VARYING_VECTORS: 8,
    MAX_VERTEX_TEXTURE_IMAGE_UNITS: 0,
    MAX_TEXTURE_IMAGE_UNITS: 8,
    MAX_COMBINED_TEXTURE_IMAGE_UNITS: 8,
    MAX_TEXTURE_SIZE: 64,
    MAX_RENDERBUFFER_SIZE: 64,
  },
  2: {
    MAX_VERTEX_ATTRIBS: 16,
    MAX_VERTEX_UNIFORM_VECTORS: 256,
    MAX_FRAGMENT_UNIFORM_VECTORS: 224,
    MAX_VARYING_VECTORS: 15,
    MAX_VERTEX_TEXTURE_IMAGE_UNITS: 16,
    MAX_TEXTURE_IMAGE_UNITS: 16,
    MAX_COMBINED_TEXTURE_IMAGE_UNITS: 32,
    MAX_TEXTURE_SIZE: 2048,
    MAX_RENDERBUFFER_SIZE: 2048,
    MAX_DRAW_BUFFERS: 4,
    MAX_COLOR_ATTACHMENTS: 4,
    MAX_SAMPLES: 4,
    MAX_UNIFORM_BLOCK_SIZE: 16384,
  },
};

/** Runs in the page, so it may use nothing from outside its own body. Breaches go to the guard. */
export function lowerLimits(version, limits) {
  const api = (version === 2 ? WebGL2RenderingContext : WebGLRenderingContext).prototype;
  const real = {};
  function wrap(name, before) {
    real[name] = api[name];
    if (!real[name]) return;
    api[name] = function (...args) {
      return before(this, ...args) ?? real[name].apply(this, args);
    };
  }
  function hold(name, used) {
    globalThis.limitsUsed[name] = Math.max(globalThis.limitsUsed[name] ?? 0, used);
    if (used > limits[name]) glSpy.report(`${name} is ${limits[name]}, and ${used} were needed`);
  }
  globalThis.limitsUsed = {};

  wrap('getParameter', (gl, key) => limits[Object.keys(limits).find((name) => gl[name] === key)]);
  wrap('enableVertexAttribArray', (_, index) => hold('MAX_VERTEX_ATTRIBS', index + 1));
  wrap('disableVertexAttribArray', (_, index) => hold('MAX_VERTEX_ATTRIBS', index + 1));
  wrap('bindAttribLocation', (_, _program, index) => hold('MAX_VERTEX_ATTRIBS', index + 1));
  wrap('activeTexture', (gl, unit) => hold('MAX_COMBINED_TEXTURE_IMAGE_UNITS', unit - gl.TEXTURE0 + 1));
  wrap('texImage2D', (_, ...a) =>
    hold('MAX_TEXTURE_SIZE', a.length > 6 ? Math.max(a[3], a[4]) : Math.max(a[5].width, a[5].height)),
  );
  wrap('texStorage2D', (_, ...a) => hold('MAX_TEXTURE_SIZE', Math.max(a[3], a[4])));
  wrap('renderbufferStorage', (_, ...a) => hold('MAX_RENDERBUFFER_SIZE', Math.max(a[2], a[3])));
  wrap('renderbufferStorageMultisample', (_, _target, samples) => hold('MAX_SAMPLES', samples));
  wrap('drawBuffers', (_, buffers) => hold('MAX_DRAW_BUFFERS', buffers.length));

  /** Source without the lines that its #if, #ifdef and #ifndef leave out, and with numeric macros expanded. */
  function preprocess(source) {
    const macros = new Map([
      ['GL_ES', '1'],
      ['__VERSION__', version === 2 ? '300' : '100'],
    ]);
    const expand = (text) =>
      text.replace(/\b[A-Za-z_]\w*/g, (name) => (/^[\w.]+$/.test(macros.get(name) ?? '') ? macros.get(name) : name));
    const holds = (text) => {
      const known = text.replace(/defined\s*\(?\s*(\w+)\s*\)?/g, (_, name) => Number(macros.has(name)));
      return Boolean(new Function(`return ${expand(known).replace(/\b[A-Za-z_]\w*/g, '0')}`)());
    };
    const open = [];
    const kept = [];
    for (const line of source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '').split('\n')) {
      const [, directive, rest] = /^\s*#\s*(\w+)\s*(.*)/.exec(line) ?? [];
      const test = { if: rest, elif: rest, else: '1', ifdef: `defined ${rest}`, ifndef: `!defined ${rest}` }[directive];
      if (directive?.startsWith('if')) open.push({ taken: false });
      if (test) {
        const branch = open.at(-1);
        branch.on = !branch.taken && holds(test);
        branch.taken ||= branch.on;
      } else if (directive === 'endif') open.pop();
      else if (!open.every((branch) => branch.on)) continue;
      else if (directive === 'define') macros.set(/\w+/.exec(rest)[0], rest.replace(/\w+\s*/, '').trim());
      else if (!directive) kept.push(expand(line));
    }
    return kept.join('\n');
  }

  /** `{ type, name, count }` of each global declared with `qualifier`. */
  function declared(source, qualifier) {
    const pattern = new RegExp(
      `(?<=^|[;}])\\s*(?:flat\\s+)?(?:${qualifier})\\s+(?:(?:low|medium|high)p\\s+)?(\\w+)\\s+([^;]+)`,
      'g',
    );
    return [...source.matchAll(pattern)].flatMap(([, type, names]) =>
      names
        .split(',')
        .map((text) => ({ type, name: /\w+/.exec(text)[0], count: Number(/\[(\d+)/.exec(text)?.[1] ?? 1) })),
    );
  }

  /** Rows of four, packed widest first. */
  function rows(variables) {
    const free = [];
    const shapes = variables.map(({ type, count }) => {
      const width = Number(/\d$/.exec(type) ?? 1);
      return { width: type === 'mat2' ? 4 : width, height: count * (type.startsWith('mat') ? width : 1) };
    });
    for (const { width, height } of shapes.sort((a, b) => b.width - a.width)) {
      for (let i = 0; i < height; i++) {
        const row = height === 1 ? free.findIndex((room) => room >= width) : -1;
        if (row < 0) free.push(4 - width);
        else free[row] -= width;
      }
    }
    return free.length;
  }

  const checked = new WeakSet();
  const sources = new WeakMap();
  wrap('linkProgram', (gl, program) => {
    const stageOf = (shader) =>
      gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.VERTEX_SHADER ? 'VERTEX' : 'FRAGMENT';
    sources.set(
      program,
      gl.getAttachedShaders(program).map((shader) => [stageOf(shader), gl.getShaderSource(shader)]),
    );
  });
  wrap('useProgram', (_, program) => {
    if (!program || checked.has(program)) return;
    checked.add(program);
    for (const [stage, text] of sources.get(program)) {
      const source = preprocess(text);
      // WebGL counts every variable that the text refers to, even in a function that is never called.
      const used = ({ name }) => source.split(new RegExp(`\\b${name}\\b`)).length > 2;
      const uniforms = declared(source, 'uniform').filter(used);
      const isSampler = ({ type }) => type.includes('sampler');
      const samplers = uniforms.filter(isSampler);
      hold(`MAX_${stage}_UNIFORM_VECTORS`, rows(uniforms.filter((uniform) => !isSampler(uniform))));
      hold(stage === 'VERTEX' ? 'MAX_VERTEX_TEXTURE_IMAGE_UNITS' : 'MAX_TEXTURE_IMAGE_UNITS', samplers.length);
      if (stage === 'VERTEX') continue;
      const builtIns = [
        { type: 'vec4', name: 'gl_FragCoord', count: 1 },
        { type: 'bool', name: 'gl_FrontFacing', count: 1 },
      ].filter(({ name }) => source.includes(name));
      hold('MAX_VARYING_VECTORS', rows([...declared(source, 'varying|in').filter(used), ...builtIns]));
      if (!/precision\s+highp\s+float/.test(source)) glSpy.report('a fragment shader is not highp');
      if (samplers.length > 0 && !/highp\s+sampler2D/.test(source)) glSpy.report('a sampler is not highp');
    }
  });
}
