// A posed camera. "Eye space" here is the camera's own frame: +X right, +Y up, and Z the eye depth.
import { apply, mapPoint, radians, sub, transpose } from './math.mjs';

/** `[P00, P11, P02, P12]` of the projection. */
function lens(camera, aspect) {
  if (camera.orthographic) {
    const size = camera.orthographicSize ?? 5;
    return [1 / (size * aspect), 1 / size, 0, 0];
  }
  if (!camera.focalLength) {
    const focal = 1 / Math.tan(radians(camera.fieldOfView ?? 60) / 2);
    return [focal / aspect, focal, 0, 0];
  }
  const { focalLength, sensorSize = [36, 24], lensShift = [0, 0], gateFit = 'Horizontal' } = camera;
  const [x, y] = sensorSize.map((side) => (2 * focalLength) / side);
  const [shiftX, shiftY] = lensShift.map((shift) => 2 * shift);
  const gate = sensorSize[0] / sensorSize[1];
  const Vertical = [y / aspect, y, (shiftX * gate) / aspect, shiftY];
  const Horizontal = [x, aspect * x, shiftX, (shiftY * aspect) / gate];
  const [Fill, Overscan] = aspect > gate ? [Horizontal, Vertical] : [Vertical, Horizontal];
  return { None: [x, y, shiftX, shiftY], Vertical, Horizontal, Fill, Overscan }[gateFit];
}

export function makeView(camera, pose, fullWidth, fullHeight) {
  const [width, height] = [fullWidth, fullHeight].map((side) =>
    Math.max(1, Math.round(side * (camera.resolutionScale ?? 1))),
  );
  const { nearClipPlane: near = 0.3, farClipPlane: far = 1000, orthographic = false } = camera;
  const [jitterX, jitterY] = camera.jitter ?? [0, 0];
  const [p00, p11, p02, p12] = lens(camera, width / height);
  const toEyeAxes = transpose(pose.linear);

  /** Homogeneous UV, without jitter. */
  function project([x, y, e]) {
    const w = orthographic ? 1 : e;
    return [(p00 * x - p02 * w + w) / 2, (p11 * y - p12 * w + w) / 2, w];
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
