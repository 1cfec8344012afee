/** One comparison's pixels, unpacked, and decoded as the comparison decoded them. */
import { TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { MARK_COLORS, type Mark } from '../testing/marks.js';
import { type Camera, DEFAULT_TOLERANCE, decodeQuantities } from '../testing/measures.js';
import { fromDifferences, type PackedPixels, type PackedPlane, PLANE_TYPES } from '../testing/report-data.js';
import { Surface } from '../testing/surface.js';
import { packColor } from '../views/picture.js';

/** One of the two textures. */
export interface Side {
  /** Its `data` may be of doubles. */
  texture: Texture;
  camera: Camera | undefined;
  /** One for each quantity that was compared. */
  surfaces: Surface[];
}

async function inflate({ base64 }: PackedPlane, pixelCount: number): Promise<ArrayBuffer> {
  const text = atob(base64);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  return fromDifferences(new Uint8Array(await new Response(stream).arrayBuffer()), pixelCount);
}

export function markColor(mark: Mark): number {
  const [red, green, blue] = MARK_COLORS[mark];
  return packColor(red, green, blue);
}

export class Compared {
  private constructor(
    readonly name: TextureName,
    readonly expected: Side,
    readonly actual: Side,
    /** A `Mark` for each pixel. */
    readonly marks: Uint8Array,
    readonly worst: PackedPixels['worst'],
  ) {}

  static async unpack(name: TextureName, pixels: PackedPixels): Promise<Compared> {
    const { width, height } = pixels;
    async function side(plane: PackedPlane, camera: Camera | undefined): Promise<Side> {
      const data = new PLANE_TYPES[plane.type](await inflate(plane, width * height)) as Texture['data'];
      const texture = { width, height, channels: TEXTURES[name].channels, data };
      // Tolerances play no part here: the marks say which pixels are within them.
      const quantities = decodeQuantities(name, texture, DEFAULT_TOLERANCE, camera);
      return { texture, camera, surfaces: quantities.map((quantity) => new Surface(quantity, width, height)) };
    }

    const markByColor = new Map(Object.keys(MARK_COLORS).map((mark) => [markColor(Number(mark)), Number(mark)]));
    const colors = new Uint32Array(await inflate(pixels.marks, width * height));
    const marks = new Uint8Array(colors.map((color) => markByColor.get(color) as Mark));
    const expected = await side(pixels.expected, pixels.expectedCamera);
    return new Compared(name, expected, await side(pixels.actual, pixels.camera), marks, pixels.worst);
  }

  /** How far apart the textures are at a pixel, in one of their quantities. */
  error(quantity: number, pixel: number): number {
    return this.actual.surfaces[quantity].distance(pixel, this.expected.surfaces[quantity]);
  }
}
