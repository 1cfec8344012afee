// The four capability tiers, and how to make one browser look like each.

/**
 * A tier may list the extensions to `hide` from the page, or the `only` ones that it can see.
 * `motion` is the format in which camtex is expected to store motion vectors there.
 */
export const ALL_TIERS = [
  { name: 'webgl2', webgl: 2, motion: 'RG16F' },
  {
    name: 'webgl2-rgba8',
    webgl: 2,
    motion: 'RGBA8',
    hide: ['EXT_color_buffer_float', 'EXT_color_buffer_half_float', 'EXT_float_blend'],
  },
  { name: 'webgl1', webgl: 1, motion: 'RGBA16F' },
  {
    name: 'webgl1-bare',
    webgl: 1,
    motion: 'RGBA8',
    only: ['WEBGL_depth_texture'],
  },
];

export function tierNamed(name) {
  const tier = ALL_TIERS.find((candidate) => candidate.name === name);
  if (!tier) {
    throw new Error(`no tier "${name}"; there are ${ALL_TIERS.map((t) => t.name).join(', ')}`);
  }
  return tier;
}

/** The tiers to test: all four, or those that CAMTEX_TIER lists. */
export const TIERS = process.env.CAMTEX_TIER?.split(',').map(tierNamed) ?? ALL_TIERS;
