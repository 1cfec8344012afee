// The reference ray caster: double precision, and no code in common with the renderer.
export { assertMatches, FURTHER_OUTPUTS, halfStep } from './compare.mjs';
export { referenceFrame } from './frame.mjs';
export { posedSurface } from './surfaces.mjs';
