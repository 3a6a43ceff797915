import type { Vector3 } from 'three';
import { onSide, profile, SIDES, type Side, spline, vec } from '../math.ts';
import { swatch } from '../paint/swatches.ts';
import { RIBBONS } from '../rig/chains.ts';
import { ribbonGuide } from '../rig/guides.ts';
import { alongChain } from '../rig/weights.ts';
import { ellipsoid, type Part, type Sweep, sweep } from './surface.ts';

const loopWidth = profile([0, 0.4, 0.75, 0.92, 1], [0.2, 0.72, 1, 0.85, 0]);
const streamerWidth = profile([0, 0.5, 0.82, 1], [0.3, 0.8, 1, 0]);

/** A knot, and a loop that reaches out along each of `loops`. */
function bow(bone: string, knot: Vector3, facing: Vector3, loops: Vector3[]): Part[] {
  const weights = { [bone]: 1 };
  return [
    ellipsoid(
      'Cloth',
      knot.clone().addScaledVector(facing, 0.003),
      vec(0.01, 0.011, 0.01),
      swatch('ribbon', 1),
      weights,
    ),
    ...loops.map((reach) =>
      sweep('Cloth', {
        rows: 10,
        sides: 8,
        cup: 0.15,
        path: (t) => knot.clone().addScaledVector(reach, t),
        size: (t) => [reach.length() * 0.4 * loopWidth(t), 0.007 * loopWidth(t)],
        facing: () => facing,
        uv: (t, across) => swatch('ribbon', Math.min(t + Math.abs(across) * 0.5, 1)),
        weights: () => weights,
      }),
    ),
  ];
}

const streamer = (path: Sweep['path'], facing: Vector3, weights: Sweep['weights']): Part =>
  sweep('Cloth', {
    rows: 8,
    sides: 6,
    path,
    size: (t) => [0.015 * streamerWidth(t), 0.003 * streamerWidth(t)],
    facing: () => facing,
    uv: (t) => swatch('ribbon', t * 1.5),
    weights,
  });

function hairBow(side: Side): Part[] {
  const knot = onSide(side, [0.128, 1.424, -0.012]);
  const facing = onSide(side, [0.55, 0.1, 0.83]);
  const fall = spline([knot, onSide(side, [0.142, 1.385, -0.012]), onSide(side, [0.146, 1.33, -0.018])]);
  return [
    ...bow('Head', knot, facing, [onSide(side, [0.018, 0.052, -0.02]), onSide(side, [0.046, -0.02, -0.018])]),
    streamer(fall, facing, () => ({ Head: 1 })),
  ];
}

export function bows(): Part[] {
  const forward = vec(0, 0, 1);
  const loops = SIDES.map((side) => onSide(side, [0.052, 0.006, -0.005]));
  return [
    ...bow('UpperChest', vec(0, 1.087, 0.098), forward, loops),
    ...SIDES.map((side) => streamer(ribbonGuide(side), forward, (t) => alongChain(RIBBONS[side.letter], t))),
    ...SIDES.flatMap(hairBow),
  ];
}
