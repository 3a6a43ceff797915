import { lerp, onSide, profile, SIDES, type Side, spline, type Triple, vec } from '../math.ts';
import type { MaterialName } from '../paint/materials.ts';
import { type Swatch, swatch } from '../paint/swatches.ts';
import { ARM, LEG, limb } from '../rig/skeleton.ts';
import { handOver } from '../rig/weights.ts';
import { ellipsoid, type Part, surface, sweep } from './surface.ts';

const fingerTaper = profile([0, 0.6, 0.86, 1], [1, 0.92, 0.76, 0]);
const palmWidth = profile([0, 0.25, 0.6, 0.88, 1], [0.018, 0.018, 0.028, 0.028, 0.02]);
const palmDepth = profile([0, 0.25, 0.6, 0.88, 1], [0.016, 0.013, 0.012, 0.009, 0]);

/** A relaxed hand, palm down. */
function hand(side: Side): Part[] {
  const fromWrist = ([x, y, z]: Triple) => onSide(side, [ARM.wrist + x, ARM.y + y, ARM.z + z]);
  const shared = {
    facing: () => vec(0, 1, 0),
    uv: () => swatch('skin'),
    weights: (_: number, { x }: { x: number }) =>
      handOver(Math.abs(x), limb('LowerArm', side), [limb('Hand', side), ARM.wrist - 0.012, ARM.wrist + 0.014]),
  };
  const digit = (radius: number, ...points: Triple[]) =>
    sweep('Skin', {
      ...shared,
      rows: 7,
      sides: 6,
      path: spline(points.map(fromWrist)),
      size: (t) => [radius * fingerTaper(t), radius * fingerTaper(t)],
    });
  const finger = (z: number, length: number) =>
    digit(0.0075, [0.052, 0, z], [0.06 + length / 2, -0.003, z * 1.14], [0.06 + length, -0.018, z * 1.2]);
  return [
    sweep('Skin', {
      ...shared,
      rows: 8,
      sides: 12,
      path: (t) => fromWrist([lerp(-0.02, 0.072, t), 0, 0]),
      size: (t) => [palmWidth(t), palmDepth(t)],
    }),
    finger(0.02, 0.058),
    finger(0.0068, 0.064),
    finger(-0.0068, 0.059),
    finger(-0.02, 0.047),
    digit(0.009, [0.014, -0.002, 0.01], [0.04, -0.009, 0.033], [0.07, -0.016, 0.043]),
  ];
}

const legHeights = [0.05, 0.12, 0.22, 0.33, 0.42, 0.47, 0.56, 0.7, 0.8, 0.86];
const legRadius = profile(legHeights, [0.027, 0.024, 0.032, 0.044, 0.039, 0.04, 0.05, 0.061, 0.06, 0.04]);
const legForward = profile(legHeights, [-0.01, -0.012, -0.011, -0.011, -0.002, 0.003, 0.003, 0.002, 0, 0]);

/** Shorts, knee and sock: three stretches of the same leg. */
function leg(side: Side): Part[] {
  const stretch = (material: MaterialName, colour: Swatch, rows: number, top: number, bottom: number, ease: number) =>
    sweep(material, {
      rows,
      sides: 14,
      path: (t) => onSide(side, [LEG.x, lerp(top, bottom, t), legForward(lerp(top, bottom, t))]),
      size: (t) => [legRadius(lerp(top, bottom, t)) * 0.96 + ease, legRadius(lerp(top, bottom, t)) + ease],
      facing: () => vec(0, 0, 1),
      uv: (t) => swatch(colour, t),
      weights: (_, { y }) =>
        handOver(
          y,
          'Hips',
          [limb('UpperLeg', side), 0.87, 0.77],
          [limb('LowerLeg', side), LEG.knee + 0.045, LEG.knee - 0.045],
          [limb('Foot', side), 0.12, 0.065],
        ),
    });
  return [
    stretch('Cloth', 'navy', 9, 0.86, 0.58, 0.002),
    stretch('Skin', 'knee', 12, 0.59, 0.385, 0),
    stretch('Cloth', 'sock', 14, 0.395, 0.05, 0.0015),
  ];
}

const shoeStations = [0, 0.05, 0.2, 0.42, 0.68, 0.9, 1];
const shoeWidth = profile(shoeStations, [0, 0.02, 0.032, 0.034, 0.039, 0.029, 0]);
const shoeHeight = profile(shoeStations, [0.06, 0.074, 0.08, 0.076, 0.056, 0.044, 0.022]);

/** A round-toed shoe with a strap and a button. */
function shoe(side: Side): Part[] {
  const point = (t: number, around: number, ease: number) => {
    const squared = (value: number, power: number) => Math.sign(value) * Math.abs(value) ** power;
    const [across, up] = [Math.sin(around * 2 * Math.PI), -Math.cos(around * 2 * Math.PI)];
    const y = ((squared(up, up < 0 ? 0.35 : 0.85) + 1) / 2) * (shoeHeight(t) + ease);
    return onSide(side, [LEG.x + squared(across, 0.7) * (shoeWidth(t) + ease), y, lerp(-0.055, 0.132, t)]);
  };
  const weights = (z: number) => handOver(z, limb('Foot', side), [limb('Toes', side), 0.055, 0.095]);
  return [
    surface('Cloth', 14, 16, (along, around) => {
      const position = point((1 - Math.cos(along * Math.PI)) / 2, around, 0);
      return { position, uv: swatch('shoe', position.y / 0.08), weights: weights(position.z) };
    }),
    surface('Cloth', 1, 10, (along, around) => {
      const position = point(lerp(0.46, 0.56, along), lerp(0.2, 0.8, around), 0.003);
      return { position, uv: swatch('ribbon', 1), weights: weights(position.z) };
    }),
    ellipsoid('Cloth', point(0.51, 0.3, 0.003), vec(0.004, 0.006, 0.006), swatch('gold'), weights(0)),
  ];
}

export const limbs = (): Part[] => SIDES.flatMap((side) => [...hand(side), ...leg(side), ...shoe(side)]);
