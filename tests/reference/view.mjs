// A posed camera. "Eye space" here is the camera's own frame: +X right, +Y up, and Z the eye depth.
import { add, apply, cross, determinant, dot, mapPoint, radians, scale, sub, transpose } from './math.mjs';

/** Stands for the eye depth of a plane that a ray never meets. */
const ENDLESS = 1e38;

/** A physical camera's lens. The gate fit says which side of the sensor fills the image when their shapes differ. */
function physicalLens(camera, aspect) {
  const { focalLength, sensorSize = [36, 24], lensShift = [0, 0], gateFit = 'Horizontal' } = camera;
  const [x, y] = sensorSize.map((side) => (2 * focalLength) / side);
  const [shiftX, shiftY] = lensShift.map((shift) => 2 * shift);
  const sensorAspect = sensorSize[0] / sensorSize[1];

  const vertical = { p00: y / aspect, p11: y, p02: (shiftX * sensorAspect) / aspect, p12: shiftY };
  const horizontal = { p00: x, p11: aspect * x, p02: shiftX, p12: (shiftY * aspect) / sensorAspect };
  const imageIsWider = aspect > sensorAspect;
  const byGateFit = {
    None: { p00: x, p11: y, p02: shiftX, p12: shiftY },
    Vertical: vertical,
    Horizontal: horizontal,
    Fill: imageIsWider ? horizontal : vertical,
    Overscan: imageIsWider ? vertical : horizontal,
  };
  return byGateFit[gateFit];
}

/** The entries of the projection matrix that scale (p00, p11) and shift (p02, p12) the image. */
function lens(camera, aspect, fullWidth, fullHeight) {
  if (camera.orthographic) {
    const size = camera.orthographicSize ?? 5;
    return { p00: 1 / (size * aspect), p11: 1 / size, p02: 0, p12: 0 };
  }
  if (camera.intrinsics) {
    const { fx, fy, cx, cy, pixelCenter = 0.5 } = camera.intrinsics;
    const [u, v] = [(cx - pixelCenter + 0.5) / fullWidth, 1 - (cy - pixelCenter + 0.5) / fullHeight];
    return { p00: (2 * fx) / fullWidth, p11: (2 * fy) / fullHeight, p02: 1 - 2 * u, p12: 1 - 2 * v };
  }
  if (camera.focalLength) return physicalLens(camera, aspect);
  const focal = 1 / Math.tan(radians(camera.fieldOfView ?? 60) / 2);
  return { p00: focal / aspect, p11: focal, p02: 0, p12: 0 };
}

/**
 * The optics of a camera with a lens and two planes. In these, `ndc` is a place in the image from −1 to 1, with no jitter.
 * `skyDepth` is the eye depth whose motion empty pixels have, and `far` is the scale of DepthNormals.
 */
function lensOptics(camera, { p00, p11, p02, p12 }) {
  const { nearClipPlane: near = 0.3, farClipPlane: far = 1000, orthographic = false } = camera;
  const clipW = (e) => (orthographic ? 1 : e);
  return {
    near,
    far,
    skyDepth: far,
    orthographic,
    signature: [p00, p11, p02, p12, orthographic],
    toClip: ([x, y, e]) => [p00 * x - p02 * clipW(e), p11 * y - p12 * clipW(e), clipW(e)],
    eyeAt: ([x, y], e) => [((x + p02) * clipW(e)) / p00, ((y + p12) * clipW(e)) / p11, e],
    depthOf: (e) => ((orthographic ? 1 : far / e) * (e - near)) / (far - near),
    eyeDepthOf: (d) => (orthographic ? near + d * (far - near) : (far * near) / (far - d * (far - near))),
  };
}

/** The same for a `projectionMatrix` of four rows. It multiplies by the matrix, and solves with it, as it stands. */
function matrixOptics({ projectionMatrix: rows, farClipPlane }) {
  const times = (row, [x, y, e]) => dot(row, [x, y, -e]) + row[3];
  /** The plane, as a row, of the points whose coordinate `axis` in NDC has this value. */
  const planeOf = (axis, value) => rows[axis].map((entry, i) => entry - value * rows[3][i]);
  function meeting([x, y], plane) {
    const planes = [planeOf(0, x), planeOf(1, y), plane];
    const [a, b, c] = planes;
    const parts = [cross(b, c), cross(c, a), cross(a, b)].map((part, i) => scale(part, -planes[i][3]));
    const [viewX, viewY, viewZ] = scale(parts.reduce(add), 1 / determinant(planes));
    return [viewX, viewY, -viewZ];
  }

  const orthographic = rows[3][3] === 1;
  const eyeAt = (ndc, e) => meeting(ndc, [0, 0, 1, e]);
  function eyeDepthOf(d, ndc) {
    const e = meeting(ndc, planeOf(2, 2 * d - 1))[2];
    return orthographic || (e > 0 && e < ENDLESS) ? e : ENDLESS;
  }

  const oblique = rows[2][0] !== 0 || rows[2][1] !== 0;
  const ownFar = eyeDepthOf(1, [0, 0]);
  const far = farClipPlane ?? (oblique || ownFar === ENDLESS ? 1000 : ownFar);
  const aroundImage = [-2, 2].flatMap((x) => [-2, 2].map((y) => [x, y]));
  return {
    near: Math.min(...aroundImage.map((ndc) => eyeDepthOf(0, ndc))),
    far,
    skyDepth: oblique ? far : ownFar,
    orthographic,
    signature: [rows[0], rows[1], rows[3]],
    toClip: (eye) => [0, 1, 3].map((row) => times(rows[row], eye)),
    eyeAt,
    depthOf: (e, ndc) => (times(rows[2], eyeAt(ndc, e)) / times(rows[3], eyeAt(ndc, e)) + 1) / 2,
    eyeDepthOf,
  };
}

/** The maps between the world, eye space and the image, for a camera at `pose` in a frame of the given size. */
export function makeView(camera, pose, fullWidth, fullHeight) {
  const [width, height] = [fullWidth, fullHeight].map((side) =>
    Math.max(1, Math.round(side * (camera.resolutionScale ?? 1))),
  );
  const [jitterX, jitterY] = camera.jitter ?? [0, 0];
  const optics = camera.projectionMatrix
    ? matrixOptics(camera)
    : lensOptics(camera, lens(camera, width / height, fullWidth, fullHeight));
  const { near, far, skyDepth, orthographic } = optics;
  const toEyeAxes = transpose(pose.linear);

  /** The homogeneous UV of a point in eye space, without jitter. */
  function project(eye) {
    const [x, y, w] = optics.toClip(eye);
    return [(x + w) / 2, (y + w) / 2, w];
  }

  /** The UV, without jitter, of what shows at a place in the image (pixels from the top left). */
  const uvAt = (x, y) => [(x - jitterX) / width, (height - y - jitterY) / height];
  const ndcAt = ([x, y]) => uvAt(x, y).map((coordinate) => 2 * coordinate - 1);
  const ndcIfUsed = (ray) => camera.projectionMatrix && ndcAt(ray);

  return {
    width,
    height,
    near,
    far,
    skyDepth,
    orthographic,
    /** The direction of an orthographic camera's rays, in eye space. */
    parallelSight: sub(optics.eyeAt([0, 0], 1), optics.eyeAt([0, 0], 0)),
    project,
    uvAt,
    /** Equal for two views that show every point at the same UV. */
    signature: [optics.signature, pose.linear, pose.shift].join(),
    toEye: (world) => apply(toEyeAxes, sub(world, pose.shift)),
    directionToEye: (world) => apply(toEyeAxes, world),
    /** Homogeneous pixels from the top left, with jitter. */
    toImage(eye) {
      const [u, v, w] = project(eye);
      return [u * width + jitterX * w, (w - v) * height - jitterY * w, w];
    },
    /** The world point at eye depth `e` on the ray through a place in the image. */
    worldAt: (x, y, e) => mapPoint(pose, optics.eyeAt(ndcAt([x, y]), e)),
    /** Stored depth before any reversal, and its inverse. Only a `projectionMatrix` needs the place in the image. */
    depthOf: (e, ray) => optics.depthOf(e, ndcIfUsed(ray)),
    eyeDepthOf: (d, ray) => optics.eyeDepthOf(d, ndcIfUsed(ray)),
  };
}
