// Which objects appear in which texture, and how. A rule is null when the object is left out. Otherwise it has:
//
// - `cull`: 'Back', 'Front' or 'Off';
// - `cutoff`: the threshold of the alpha test, or undefined when there is no test;
// - `untinted`: the test reads the texture's alpha alone, without that of the material's colour;
// - `turnBack`: a back face has its normal reversed;
// - `faceCamera`: the normal points at the camera, whatever the mesh says.

const LAST_OPAQUE_QUEUE = 2500;

const QUEUES = {
  Background: 1000,
  Geometry: 2000,
  AlphaTest: 2450,
  Transparent: 3000,
  Overlay: 4000,
};

const STOCK_SHADERS = {
  Standard: { renderType: 'Opaque', shadowCaster: true },
  'Standard/Cutout': { renderType: 'TransparentCutout', queue: 2450, shadowCaster: true },
  'Standard/Transparent': { renderType: 'Transparent', queue: 3000, shadowCaster: true },
  'Unlit/Color': { renderType: 'Opaque', lit: false },
  'Unlit/Texture': { renderType: 'Opaque', lit: false },
  'Unlit/Transparent Cutout': { renderType: 'TransparentCutout', queue: 2450, lit: false },
  'Unlit/Transparent': { renderType: 'Transparent', queue: 3000, lit: false },
};

/** The rule by which DepthNormals draws a render type in Forward, where it replaces each object's shader. */
function renderTypeRule(renderType, cutoff) {
  const solid = { cull: 'Back' };
  const rules = {
    Opaque: solid,
    TreeBark: solid,
    TreeOpaque: solid,
    TransparentCutout: { cull: 'Back', cutoff },
    TreeLeaf: { cull: 'Back', cutoff, untinted: true },
    TreeTransparentCutout: { cull: 'Off', cutoff, untinted: true, turnBack: true },
    Grass: { cull: 'Off', cutoff, untinted: true },
    GrassBillboard: { cull: 'Off', cutoff, untinted: true },
    TreeBillboard: { cull: 'Off', cutoff: 0.001, untinted: true, faceCamera: true },
  };
  return rules[renderType] ?? null;
}

/** A queue is a number, a name, or a name with an offset such as "Geometry+1". */
function queueNumber(queue = 2000) {
  const [, name, offset = 0] = /^([A-Za-z]+)([+-]\d+)?$/.exec(queue) ?? [];
  return name ? QUEUES[name] + Number(offset) : queue;
}

/** A culling mask is a list of layers or a bit mask. */
export function inMask(mask, layer = 0) {
  if (mask === undefined) return true;
  return Array.isArray(mask) ? mask.includes(layer) : ((mask >>> layer) & 1) === 1;
}

/** A material's rules for `depth`, `depthNormals` and `motion`; null if it is not opaque. */
export function rulesFor(scene, material, deferred) {
  const named = (name) => scene.shaders?.[name] ?? STOCK_SHADERS[name];
  const shader = named(material.shader ?? 'Standard');
  if (queueNumber(material.renderQueue ?? shader.queue) > LAST_OPAQUE_QUEUE) return null;

  const cutoff = material.cutoff ?? 0.5;
  const passOf = ({ cull = 'Back', renderType }) => ({
    cull,
    cutoff: renderTypeRule(renderType, cutoff)?.cutoff,
    untinted: renderTypeRule(renderType, cutoff)?.untinted,
    turnBack: true,
  });

  // Depth is drawn by the shadow caster pass, which may come from a fallback shader.
  let caster = shader;
  while (caster && !caster.shadowCaster && !caster.addShadow) caster = named(caster.fallback);

  const own = passOf(shader);
  const casterPass = caster ? passOf(caster) : null;
  if (!deferred) {
    return { depth: casterPass, depthNormals: renderTypeRule(shader.renderType, cutoff), motion: own };
  }

  // In Deferred both textures come from the G-buffer. An unlit object is added to it by its shadow caster.
  const buffered = shader.lit === false ? casterPass : own;
  return { depth: buffered, depthNormals: buffered, motion: own };
}
