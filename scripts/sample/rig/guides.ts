import type { Vector3 } from 'three';
import { degToRad, lerp, onSide, type Path, profile, type Side, spline, type Triple, vec } from '../math.ts';

// The curves that the swinging parts follow, shared by the meshes and by the chains inside them.
// An azimuth is in degrees about Y: 0 is the front, 90 the figure's left, 180 the back.

export const SKULL_CENTER = vec(0, 1.37, -0.005);

/** A point on the surface of the hair, `polar` degrees down from the crown and `lift` metres above it. */
export function scalp(azimuth: number, polar: number, lift = 0): Vector3 {
  const [a, p] = [degToRad(azimuth), degToRad(polar)];
  const ring = Math.sin(p) * (0.114 + lift);
  return vec(Math.sin(a) * ring, Math.cos(p) * (0.12 + lift), Math.cos(a) * ring).add(SKULL_CENTER);
}

const overScalp = (azimuth: number, lift: number): Vector3[] =>
  [3, 25, 50, 75, 98].map((polar) => scalp(azimuth, polar, lift * Math.min(polar / 40, 1)));

const through = (side: Side, ...points: Triple[]): Path => spline(points.map((point) => onSide(side, point)));

/** A lock of the fringe, whose tip is `reach` degrees from the crown and curls aside by `curl` degrees. */
export const bangGuide =
  (azimuth: number, reach = 102, curl = 0, lift = 0): Path =>
  (t) =>
    scalp(azimuth + curl * t ** 3, lerp(3, reach, t), (lift + 0.004) * Math.sin(Math.PI * t * 0.85));

export function sideGuide(side: Side): Path {
  const fall: Triple[] = [
    [0.103, 1.28, 0.048],
    [0.094, 1.2, 0.066],
    [0.094, 1.12, 0.094],
    [0.078, 1.04, 0.106],
  ];
  return spline([...overScalp(70 * side.sign, 0.006), ...fall.map((point) => onSide(side, point))]);
}

/** A short lock that follows the head and curls in by the jaw. */
export function cheekGuide(azimuth: number): Path {
  const [x, z] = [Math.sin(degToRad(azimuth)), Math.cos(degToRad(azimuth))];
  return spline([...overScalp(azimuth, 0.002), vec(x * 0.108, 1.285, z * 0.1), vec(x * 0.08, 1.225, z * 0.09 + 0.012)]);
}

export function backGuide(azimuth: number, lift = 0): Path {
  const [x, z] = [Math.sin(degToRad(azimuth)), Math.cos(degToRad(azimuth))];
  const fall = (y: number, width: number, behind: number, depth: number) =>
    vec(x * (width + lift), y, z * (depth + lift) - behind);
  return spline([
    ...overScalp(azimuth, lift),
    fall(1.26, 0.11, 0.04, 0.08),
    fall(1.15, 0.118, 0.072, 0.052),
    fall(1.04, 0.128, 0.082, 0.052),
    fall(0.95, 0.112, 0.082, 0.044),
  ]);
}

export const twinGuide = (side: Side): Path =>
  through(
    side,
    [0.095, 1.415, -0.04],
    [0.148, 1.428, -0.058],
    [0.192, 1.365, -0.08],
    [0.204, 1.25, -0.1],
    [0.204, 1.13, -0.116],
    [0.232, 1.01, -0.122],
    [0.246, 0.91, -0.114],
    [0.212, 0.82, -0.1],
  );

/** A thinner lock that strays from the outside of a twin tail. */
export const strayGuide = (side: Side): Path =>
  through(
    side,
    [0.1, 1.418, -0.04],
    [0.158, 1.446, -0.054],
    [0.222, 1.385, -0.07],
    [0.25, 1.27, -0.086],
    [0.258, 1.17, -0.1],
    [0.296, 1.07, -0.104],
  );

export const cowlickGuide = spline([vec(0, 1.48, 0.02), vec(0, 1.53, 0.03), vec(0, 1.552, 0.07), vec(0, 1.53, 0.108)]);

export const earGuide = (side: Side): Path =>
  through(side, [0.056, 1.44, 0.008], [0.086, 1.512, 0.014], [0.112, 1.585, 0.01]);

export const ribbonGuide = (side: Side): Path =>
  through(side, [0.003, 1.085, 0.097], [0.02, 1.04, 0.102], [0.033, 0.988, 0.097]);

export const tailGuide = spline([
  vec(0, 0.895, -0.075),
  vec(0, 0.858, -0.17),
  vec(0, 0.785, -0.27),
  vec(0, 0.765, -0.38),
  vec(0, 0.825, -0.475),
  vec(0, 0.93, -0.52),
  vec(0, 1.03, -0.55),
]);

const skirtWidth = profile([0, 0.22, 0.6, 1], [0.091, 0.139, 0.186, 0.226]);
const skirtDepth = profile([0, 0.22, 0.6, 1], [0.07, 0.11, 0.158, 0.2]);

/** A line down the skirt, from waist to hem. */
export const skirtGuide =
  (azimuth: number, lift = 0): Path =>
  (t) =>
    vec(
      Math.sin(degToRad(azimuth)) * (skirtWidth(t) + lift),
      lerp(0.955, 0.555, t),
      Math.cos(degToRad(azimuth)) * (skirtDepth(t) + lift),
    );
