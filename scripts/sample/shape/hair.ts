import { at, lerp, type Path, profile, range, SIDES, type Side, smoothstep, tangent, vec } from '../math.ts';
import { hairUv } from '../paint/hair.ts';
import { BACK_HAIR, BANGS, COWLICK, SIDE_HAIR, STRAYS, TWIN_TAILS } from '../rig/chains.ts';
import * as guides from '../rig/guides.ts';
import { acrossFan, alongChain, type Weights } from '../rig/weights.ts';
import { type Part, type Sweep, surface, sweep } from './surface.ts';

const bangTaper = profile([0, 0.25, 0.55, 0.75, 0.9, 1], [0.1, 0.62, 1, 0.92, 0.55, 0]);
const longTaper = profile([0, 0.12, 0.28, 0.6, 0.85, 1], [0.1, 0.7, 1, 0.95, 0.62, 0]);
const tiedTaper = profile([0, 0.08, 0.28, 0.6, 0.85, 1], [0.3, 0.42, 1, 0.95, 0.56, 0]);

interface Lock extends Pick<Sweep, 'path' | 'rows' | 'weights'> {
  width: number;
  taper: (t: number) => number;
  /** Depth as a share of width. */
  thickness?: number;
  sides?: number;
  facing?: Sweep['facing'];
}

function lock({ width, taper, thickness = 0.24, sides = 8, facing, ...shape }: Lock): Part {
  const awayFromHead = (t: number) => {
    const point = shape.path(t).sub(guides.SKULL_CENTER);
    return point.setY(Math.max(point.y, 0));
  };
  return sweep('Hair', {
    ...shape,
    sides,
    cup: -0.14,
    size: (t) => [width * taper(t), width * taper(t) * thickness],
    facing: facing ?? awayFromHead,
    uv: (_, across, { y }) => hairUv(across, y),
  });
}

const onHead = (): Weights => ({ Head: 1 });

/** Covers the scalp, so that no skin shows between the locks. */
const cap = (): Part =>
  surface('Hair', 10, 28, (down, around) => {
    const azimuth = around * 360 - 180;
    const position = guides.scalp(azimuth, down * lerp(72, 145, smoothstep(Math.abs(azimuth), 52, 95)), -0.006);
    return { position, uv: hairUv(0.95, position.y), weights: onHead() };
  });

function bangs(): Part[] {
  const bang = (azimuth: number, reach: number, curl: number, lift: number, width: number) =>
    lock({
      rows: 13,
      path: guides.bangGuide(azimuth, reach, curl, lift),
      width,
      taper: bangTaper,
      weights: (t) => acrossFan(BANGS, azimuth, t),
    });
  return [
    bang(0, 108, 0, 0.005, 0.021),
    ...SIDES.flatMap(({ sign }) => [
      bang(11 * sign, 100, -2 * sign, -0.002, 0.014),
      bang(22 * sign, 101, -4 * sign, 0.003, 0.02),
      bang(35 * sign, 101, 2 * sign, 0, 0.017),
      bang(46 * sign, 108, 3 * sign, 0.004, 0.018),
      bang(60 * sign, 124, -3 * sign, 0.001, 0.018),
    ]),
  ];
}

const sideLocks = (side: Side): Part[] => [
  lock({
    rows: 22,
    path: guides.sideGuide(side),
    width: 0.02,
    thickness: 0.38,
    taper: longTaper,
    facing: (t) => vec(side.sign * lerp(1, 0.4, t), Math.max(1 - t * 4, 0) * 2, lerp(0.3, 1, t)),
    weights: (t) => alongChain(SIDE_HAIR[side.letter], t),
  }),
  ...[84, 102].map((azimuth) =>
    lock({ rows: 14, path: guides.cheekGuide(azimuth * side.sign), width: 0.026, taper: bangTaper, weights: onHead }),
  ),
];

/** Two layers: the long outer locks, and shorter ones that close the gaps between them. */
const backLocks = (): Part[] =>
  range(13).map((index) => {
    const azimuth = 180 + (index - 6) * 10.5;
    const outer = index % 2 === 0;
    const reach = (outer ? 1 : 0.95) - 0.002 * (index - 6) ** 2;
    const guide = guides.backGuide(azimuth, outer ? 0.005 : -0.001);
    return lock({
      rows: 18,
      sides: 6,
      path: (t) => guide(t * reach),
      width: 0.029,
      taper: longTaper,
      weights: (t) => acrossFan(BACK_HAIR, azimuth, t * reach),
    });
  });

function twinTail(side: Side): Part[] {
  const guide = guides.twinGuide(side);
  const girth = profile([0, 0.07, 0.25, 0.5, 0.8, 1], [0.006, 0.008, 0.026, 0.028, 0.023, 0.014]);
  const reaches = [0.97, 0.84, 0.93, 0.8, 0.9];
  const weights = (t: number) => alongChain(TWIN_TAILS[side.letter], t);
  const forward = () => vec(0, 0, 1);
  const outer = reaches.map((reach, index) => {
    const outward = (t: number) => {
      const axis = tangent(guide, t * reach);
      const turn = side.sign * (index / reaches.length + t * reach * 0.25) * 2 * Math.PI;
      return forward().projectOnPlane(axis).normalize().applyAxisAngle(axis, turn);
    };
    const path: Path = (t) => guide(t * reach).addScaledVector(outward(t), girth(t * reach));
    const width = at([0.031, 0.028], index % 2);
    const shape = { rows: 24, sides: 6, path, width, thickness: 0.42, taper: tiedTaper, facing: outward };
    return lock({ ...shape, weights: (t) => weights(t * reach) });
  });
  return [
    ...outer,
    lock({ rows: 16, sides: 6, path: guide, width: 0.027, thickness: 0.9, taper: tiedTaper, facing: forward, weights }),
    lock({
      rows: 18,
      path: guides.strayGuide(side),
      width: 0.014,
      thickness: 0.7,
      taper: tiedTaper,
      facing: forward,
      weights: (t) => alongChain(STRAYS[side.letter], t),
    }),
  ];
}

const cowlick = (): Part =>
  lock({
    rows: 12,
    path: guides.cowlickGuide,
    width: 0.008,
    thickness: 0.7,
    taper: bangTaper,
    facing: () => vec(1, 0, 0),
    weights: (t) => alongChain(COWLICK, t),
  });

export const hair = (): Part[] => [
  cap(),
  cowlick(),
  ...bangs(),
  ...backLocks(),
  ...SIDES.flatMap((side) => [...sideLocks(side), ...twinTail(side)]),
];
