// A posed camera. "Eye space" here is the camera's own frame: +X right, +Y up, and Z the eye depth.
import { apply, mapPoint, radians, sub, transpose } from './math.mjs';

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
function lens(camera, aspect) {
  if (camera.orthographic) {
    const size = camera.orthographicSize ?? 5;
    return { p00: 1 / (size * aspect), p11: 1 / size, p02: 0, p12: 0 };
  }
  if (camera.focalLength) return physicalLens(camera, aspect);
  const focal = 1 / Math.tan(radians(camera.fieldOfView ?? 60) / 2);
  return { p00: focal / aspect, p11: focal, p02: 0, p12: 0 };
}

/** The maps between the world, eye space and the image, for a camera at `pose` in a frame of the given size. */
export function makeView(camera, pose, fullWidth, fullHeight) {
  const [width, height] = [fullWidth, fullHeight].map((side) =>
    Math.max(1, Math.round(side * (camera.resolutionScale ?? 1))),
  );
  const { nearClipPlane: near = 0.3, farClipPlane: far = 1000, orthographic = false } = camera;
  const [jitterX, jitterY] = camera.jitter ?? [0, 0];
  const { p00, p11, p02, p12 } = lens(camera, width / height);
  const toEyeAxes = transpose(pose.linear);

  /** The homogeneous UV of a point in eye space, without jitter. */
  function project(eye) {
    const w = orthographic ? 1 : eye[2];
    return [(p00 * eye[0] - p02 * w + w) / 2, (p11 * eye[1] - p12 * w + w) / 2, w];
  }

  /** The UV, without jitter, of what shows at a place in the image (pixels from the top left). */
  const uvAt = (x, y) => [(x - jitterX) / width, (height - y - jitterY) / height];

  return {
    width,
    height,
    near,
    far,
    orthographic,
    project,
    uvAt,
    /** Equal for two views that show every point at the same UV. */
    signature: [p00, p11, p02, p12, orthographic, pose.linear, pose.shift].join(),
    toEye: (world) => apply(toEyeAxes, sub(world, pose.shift)),
    directionToEye: (world) => apply(toEyeAxes, world),
    /** Homogeneous pixels from the top left, with jitter. */
    toImage(eye) {
      const [u, v, w] = project(eye);
      return [u * width + jitterX * w, (w - v) * height - jitterY * w, w];
    },
    /** The world point at eye depth `e` on the ray through a place in the image. */
    worldAt(x, y, e) {
      const [u, v] = uvAt(x, y);
      const w = orthographic ? 1 : e;
      return mapPoint(pose, [((2 * u - 1 + p02) * w) / p00, ((2 * v - 1 + p12) * w) / p11, e]);
    },
    /** Stored depth before any reversal, and its inverse. */
    depthOf: (e) => ((orthographic ? 1 : far / e) * (e - near)) / (far - near),
    eyeDepthOf: (d) => (orthographic ? near + d * (far - near) : (far * near) / (far - d * (far - near))),
  };
}
