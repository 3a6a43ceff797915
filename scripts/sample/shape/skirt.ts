import { at, lerp, onSide, SIDES, vec } from '../math.ts';
import { swatch } from '../paint/swatches.ts';
import { type Fan, SKIRT } from '../rig/chains.ts';
import { skirtGuide } from '../rig/guides.ts';
import { acrossFan } from '../rig/weights.ts';
import { ellipsoid, type Part, surface, sweep } from './surface.ts';

const PLEATS = 20;

/** The skirt's chains, with the two at the back repeated so that weights carry across the seam. */
const RING: Fan = [{ ...at(SKIRT, SKIRT.length - 1), azimuth: -197 }, ...SKIRT, { ...at(SKIRT, 0), azimuth: 197 }];

/** One pleat's section: how far round the pleat each corner lies, and how far it stands out. */
const FOLD = [
  [0, -1],
  [0.14, 0.5],
  [0.5, 0.8],
  [0.86, 0.5],
] as const;

const pleats = (): Part =>
  surface('Cloth', 12, PLEATS * FOLD.length, (t, around) => {
    const column = Math.round(around * PLEATS * FOLD.length);
    const [offset, height] = at(FOLD, column % FOLD.length);
    const azimuth = ((Math.floor(column / FOLD.length) + offset) / PLEATS) * 360 - 180;
    return {
      position: skirtGuide(azimuth, height * lerp(0.001, 0.011, t))(t),
      uv: swatch('skirt', t, height < 0 ? 1 : 0),
      weights: acrossFan(RING, azimuth, t),
    };
  });

const waistband = (): Part =>
  sweep('Cloth', {
    rows: 2,
    sides: 28,
    path: (t) => vec(0, lerp(0.984, 0.945, t), 0),
    size: (t) => [lerp(0.092, 0.098, t * t), lerp(0.07, 0.076, t * t)],
    facing: () => vec(0, 0, 1),
    uv: () => swatch('navy'),
    weights: (t) => ({ Hips: lerp(0.3, 1, t), Spine: lerp(0.7, 0, t) }),
  });

const buttons = (): Part[] =>
  SIDES.map((side) =>
    ellipsoid('Cloth', onSide(side, [0.03, 0.964, 0.069]), vec(0.0065, 0.0065, 0.004), swatch('gold'), {
      Hips: 0.65,
      Spine: 0.35,
    }),
  );

/** The seat of the shorts that are worn under the skirt. */
const seat = (): Part => ellipsoid('Cloth', vec(0, 0.835, 0), vec(0.122, 0.1, 0.085), swatch('navy'), { Hips: 1 });

export const skirt = (): Part[] => [pleats(), waistband(), seat(), ...buttons()];
