import type { Vector3 } from 'three';
import { degToRad, lerp, onSide, profile, SIDES, type Side, smoothstep, vec } from '../math.ts';
import { swatch } from '../paint/swatches.ts';
import { ARM, limb } from '../rig/skeleton.ts';
import { handOver, type Weights } from '../rig/weights.ts';
import { type Part, surface, sweep } from './surface.ts';

const [WAIST, NECKLINE] = [0.95, 1.198];
const heights = [WAIST, 0.975, 1, 1.06, 1.1, 1.14, 1.166, 1.184, NECKLINE];
const halfWidth = profile(heights, [0.084, 0.086, 0.095, 0.103, 0.108, 0.114, 0.104, 0.068, 0.029]);
const front = profile(heights, [0.063, 0.064, 0.074, 0.087, 0.081, 0.062, 0.046, 0.033, 0.022]);
const back = profile(heights, [0.063, 0.063, 0.068, 0.07, 0.07, 0.066, 0.058, 0.048, 0.038]);

function torsoPoint(azimuth: number, y: number): Vector3 {
  const angle = degToRad(azimuth);
  return vec(Math.sin(angle) * halfWidth(y), y, lerp(-back(y), front(y), (Math.cos(angle) + 1) / 2));
}

const torsoWeights = (y: number): Weights =>
  handOver(y, 'Hips', ['Spine', 0.95, 1], ['Chest', 0.99, 1.06], ['UpperChest', 1.04, 1.11]);

const torso = (): Part =>
  surface('Cloth', 20, 28, (up, around) => {
    const y = lerp(NECKLINE, WAIST, (1 - up) ** 1.4);
    return { position: torsoPoint(around * 360, y), uv: swatch('blouse', up), weights: torsoWeights(y) };
  });

/** A sailor collar: a V at the front, over the shoulders, and a square flap behind. */
function collar(): Part {
  const stations = [0, 0.2, 0.4, 0.55, 0.72, 0.8, 1];
  const innerAzimuth = profile(stations, [0, 20, 56, 100, 135, 150, 180]);
  const innerHeight = profile(stations, [1.098, 1.165, 1.196, 1.195, 1.195, 1.195, 1.195]);
  const outerAzimuth = profile(stations, [3, 40, 72, 106, 124, 132, 180]);
  const outerHeight = profile(stations, [1.076, 1.124, 1.166, 1.164, 1.1, 1.07, 1.068]);
  return surface('Cloth', 8, 60, (out, around) => {
    const station = Math.abs(around * 2 - 1);
    const s = 1 - station;
    const azimuth = lerp(innerAzimuth(s), outerAzimuth(s), out) * (around < 0.5 ? 1 : -1);
    const y = lerp(innerHeight(s), outerHeight(s), out ** lerp(1, 1.35, smoothstep(s, 0.3, 0.7)));
    const position = torsoPoint(azimuth, y);
    position.addScaledVector(vec(position.x, Math.max(y - 1.11, 0) * 1.6, position.z).normalize(), 0.007);
    return { position, uv: swatch('collar', out), weights: torsoWeights(y) };
  });
}

/** A full sleeve, gathered into a cuff. */
function sleeve(side: Side): Part[] {
  const radius = profile(
    [0.07, 0.11, 0.155, 0.23, 0.325, 0.41, 0.46, 0.49],
    [0.024, 0.032, 0.039, 0.037, 0.035, 0.043, 0.043, 0.023],
  );
  const tube = (colour: 'sleeve' | 'cuff', rows: number, from: number, to: number, size: (x: number) => number) =>
    sweep('Cloth', {
      rows,
      sides: 14,
      path: (t) => onSide(side, [lerp(from, to, t), ARM.y, ARM.z]),
      size: (t) => [size(lerp(from, to, t)), size(lerp(from, to, t))],
      facing: () => vec(0, 1, 0),
      uv: (t) => swatch(colour, t),
      weights: (t) =>
        handOver(
          lerp(from, to, t),
          'UpperChest',
          [limb('Shoulder', side), 0.04, 0.1],
          [limb('UpperArm', side), 0.078, 0.146],
          [limb('LowerArm', side), ARM.elbow - 0.04, ARM.elbow + 0.04],
        ),
    });
  return [tube('sleeve', 28, 0.07, 0.49, radius), tube('cuff', 2, 0.484, 0.526, () => 0.0255)];
}

export const blouse = (): Part[] => [torso(), collar(), ...SIDES.flatMap(sleeve)];
