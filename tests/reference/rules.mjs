// Who appears in which texture. A rule is `{ cull, cutoff, untinted, turnBack, faceCamera }`, or null for
// "left out"; `cutoff` is undefined when nothing is cut out, and `untinted` leaves out the colour's alpha.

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

function queueNumber(queue = 2000) {
  const [, name, offset = 0] = /^([A-Za-z]+)([+-]\d+)?$/.exec(queue) ?? [];
  return name ? QUEUES[name] + Number(offset) : queue;
}

export function inMask(mask, layer = 0) {
  if (mask === undefined) return true;
  return Array.isArray(mask) ? mask.includes(layer) : ((mask >>> layer) & 1) === 1;
}

/** A material's rules for `depth`, `depthNormals` and `motion`; null if it is not opaque. */
export function rulesFor(scene, material, deferred) {
  const named = (name) => scene.shaders?.[name] ?? STOCK_SHADERS[name];
  const shader = named(material.shader ?? 'Standard');
  if (queueNumber(material.renderQueue ?? shader.queue) > 2500) return null;

  const cutoff = material.cutoff ?? 0.5;
  const passOf = ({ cull = 'Back', renderType }) => ({
    cull,
    cutoff: renderTypeRule(renderType, cutoff)?.cutoff,
    untinted: renderTypeRule(renderType, cutoff)?.untinted,
    turnBack: true,
  });
  let caster = shader;
  while (caster && !caster.shadowCaster && !caster.addShadow) caster = named(caster.fallback);

  const own = passOf(shader);
  const cast = caster ? passOf(caster) : null;
  if (!deferred) {
    return { depth: cast, depthNormals: renderTypeRule(shader.renderType, cutoff), motion: own };
  }
  const buffered = shader.lit === false ? cast : own;
  return { depth: buffered, depthNormals: buffered, motion: own };
}
