/** Gives each kind of texture the mistakes that it can have. */
import { TEXTURES } from '../../core/textures.js';
import type { Texture } from '../../core/types.js';
import type { FrameCamera, Inputs } from '../inputs.js';
import type { SurfacePair } from '../marks.js';
import { CameraMotion, type MatrixCamera } from './camera-motion.js';
import { depthLayer } from './depth.js';
import type { DepthForm } from './depth-space.js';
import { type Layer, NO_MISTAKES } from './explanation.js';
import { type MotionFrame, motionLayer } from './motion.js';
import { normalLayer } from './normals.js';

/** A layer with no mistakes of its own. It can still be flipped or shifted. */
function plainLayer({ actual, expected }: SurfacePair): Layer {
  return {
    expected,
    stored: actual.quantity.values,
    isBackground: (pixel) => expected.distance(pixel, expected, 0) === 0,
    explain: (_readings, _alignment, count) => (count === 0 ? [NO_MISTAKES] : []),
  };
}

function hasMatrices(camera: FrameCamera | undefined): camera is MatrixCamera {
  return [camera?.view, camera?.projection, camera?.previousViewProjection].every((matrix) => matrix?.length === 16);
}

function motionFrame({ expected }: SurfacePair, inputs: Inputs, depth: Texture | undefined): MotionFrame {
  const { camera, expectedCamera, tolerance } = inputs;
  const { width = expected.width, height = expected.height } = camera ?? {};
  // Where a part that was read with a `rect` lies in the image is not known.
  const isWhole = width === expected.width && height === expected.height;
  let cameraMotion: CameraMotion | undefined;
  if (isWhole && hasMatrices(expectedCamera)) {
    cameraMotion = new CameraMotion(expected, { ...expectedCamera, width, height }, depth?.data);
  }
  return { size: [width, height], jitter: camera?.jitter ?? [0, 0], tolerance: tolerance.motion, cameraMotion };
}

/** `surfaces` are the texture's quantities, and `depth` is the expected frame's Depth. */
export function layersOf(inputs: Inputs, surfaces: SurfacePair[], depth: Texture | undefined): Layer[] {
  const { name, camera, expectedCamera } = inputs;
  const lengths = ({ actual, expected }: SurfacePair, form: DepthForm): Layer =>
    depthLayer(expected, form === 'buffer' ? inputs.actual.data : actual.quantity.values, {
      form,
      camera,
      expectedCamera,
    });

  const row = TEXTURES[name];
  const [first, second] = surfaces;
  const view = camera?.view;
  switch (row.kind) {
    case 'bufferDepth':
      return [lengths(first, 'buffer')];
    case 'length':
      return [lengths(first, name === 'distance' ? 'distance' : 'eye')];
    case 'packedDepthNormal':
      return [normalLayer(first, { space: 'view', quantized: true, isPacked: true, view }), lengths(second, 'packed')];
    case 'direction':
      return [
        normalLayer(first, {
          space: row.space,
          quantized: row.quantized,
          isPacked: false,
          view,
          convention: inputs.convertedFrom,
        }),
      ];
    case 'motion':
      return [motionLayer(first, motionFrame(first, inputs, depth))];
    default:
      return [plainLayer(first)];
  }
}
