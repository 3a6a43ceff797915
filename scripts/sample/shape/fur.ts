import { lerp, profile, range, SIDES, type Side, tangent, vec } from '../math.ts';
import { swatch } from '../paint/swatches.ts';
import { EARS, TAIL } from '../rig/chains.ts';
import { earGuide, tailGuide } from '../rig/guides.ts';
import { alongChain } from '../rig/weights.ts';
import { type Part, sweep } from './surface.ts';

const tailGirth = profile([0, 0.12, 0.35, 0.56, 0.76, 0.9, 1], [0.018, 0.03, 0.07, 0.088, 0.07, 0.034, 0]);
const tuftTaper = profile([0, 0.45, 0.78, 1], [0.5, 1, 0.58, 0]);
const earTaper = profile([0, 0.35, 0.65, 0.88, 1], [0.85, 1, 0.72, 0.32, 0]);

/** A pointed tuft that grows out of the tail at `start` along it, `turn` of the way round. */
function tuft(start: number, turn: number): Part {
  const along = (t: number) => start + t * 0.36;
  const outward = (t: number) => {
    const axis = tangent(tailGuide, along(t));
    return vec(1, 0, 0).applyAxisAngle(axis, (turn + 0.25) * 2 * Math.PI);
  };
  const width = tailGirth(along(0.5)) * 0.42;
  return sweep('Fur', {
    rows: 8,
    sides: 6,
    cup: -0.2,
    path: (t) =>
      tailGuide(along(t)).addScaledVector(outward(t), tailGirth(along(t)) + lerp(-0.012, 0.006, t) + 0.014 * t ** 4),
    size: (t) => [width * tuftTaper(t), width * tuftTaper(t) * 0.3],
    facing: outward,
    uv: (t) => swatch('tail', Math.min(along(t), start + 0.16)),
    weights: (t) => alongChain(TAIL, along(t)),
  });
}

const tail = (): Part[] => [
  sweep('Fur', {
    rows: 22,
    sides: 14,
    path: tailGuide,
    size: (t) => [tailGirth(t), tailGirth(t)],
    facing: () => vec(1, 0, 0),
    uv: (t) => swatch('tail', t),
    weights: (t) => alongChain(TAIL, t),
  }),
  ...[0.08, 0.25, 0.42, 0.6].flatMap((start, ring) => range(7).map((index) => tuft(start, (index + ring / 2) / 7))),
];

/** Three cupped leaves, one inside the other: the ear, its lining, and the fluff at its base. */
function ear(side: Side): Part[] {
  const guide = earGuide(side);
  const facing = vec(side.sign * 0.3, 0, 1).normalize();
  const leaf = (colour: 'ear' | 'lining' | 'fluff', reach: number, width: number, depth: number, ahead: number) =>
    sweep('Fur', {
      rows: 10,
      sides: 10,
      cup: 0.3,
      path: (t) => guide(t * reach).addScaledVector(facing, ahead * earTaper(t * reach)),
      size: (t) => [width * earTaper(t), depth * earTaper(t)],
      facing: () => facing,
      uv: (t) => swatch(colour, t),
      weights: (t) => alongChain(EARS[side.letter], t * reach),
    });
  return [
    leaf('ear', 1, 0.043, 0.016, 0),
    leaf('lining', 0.86, 0.03, 0.004, 0.016),
    leaf('fluff', 0.6, 0.018, 0.006, 0.022),
  ];
}

export const fur = (): Part[] => [...tail(), ...SIDES.flatMap(ear)];
