import { LEFT, lerp, type Path, RIGHT, range, type Side } from '../math.ts';
import { FEELS, type Feel } from './feels.ts';
import * as guides from './guides.ts';
import type { Bone } from './skeleton.ts';

/** A line of spring joints. Its last bone is the bare end node. */
export interface Chain {
  name: string;
  feel: Feel;
  parent: string;
  bones: Bone[];
  /** Where along its guide the chain starts. What lies before that is fixed to `parent`. */
  start: number;
}

function chain(name: string, feel: Feel, parent: string, guide: Path, start: number, count: number): Chain {
  const node = (index: number) => `${name.replaceAll(' ', '_')}_${index}`;
  const bones = range(count).map((index) => ({
    name: node(index),
    parent: index === 0 ? parent : node(index - 1),
    position: guide(lerp(start, 1, index / (count - 1))),
  }));
  return { name, feel, parent, bones, start };
}

const pair = (make: (side: Side) => Chain): Record<Side['letter'], Chain> => ({ L: make(LEFT), R: make(RIGHT) });

/** Chains spread round the body, by ascending azimuth. */
export type Fan = { azimuth: number; chain: Chain }[];

const fan = (azimuths: Record<string, number>, make: (label: string, azimuth: number) => Chain): Fan =>
  Object.entries(azimuths)
    .map(([label, azimuth]) => ({ azimuth, chain: make(label, azimuth) }))
    .sort((a, b) => a.azimuth - b.azimuth);

export const BANGS = fan({ R2: -52, R1: -26, C: 0, L1: 26, L2: 52 }, (label, azimuth) =>
  chain(`Hair Front ${label}`, FEELS.bangs, 'Head', guides.bangGuide(azimuth), 0.45, 3),
);

export const BACK_HAIR = fan({ L2: 120, L1: 150, C: 180, R1: 210, R2: 240 }, (label, azimuth) =>
  chain(`Hair Back ${label}`, FEELS.backHair, 'Head', guides.backGuide(azimuth), 0.32, 6),
);

const panels = Object.entries({ Front: 10, Lap: 33, FrontSide: 62, Side: 95, BackSide: 129, Back: 163 }).flatMap(
  ([label, azimuth]): [string, number][] => [
    [`${label} L`, azimuth],
    [`${label} R`, -azimuth],
  ],
);

export const SKIRT = fan(Object.fromEntries(panels), (label, azimuth) =>
  chain(`Skirt ${label}`, FEELS.skirt, 'Hips', guides.skirtGuide(azimuth), 0.14, 5),
);

export const SIDE_HAIR = pair((side) =>
  chain(`Hair Side ${side.letter}`, FEELS.sideHair, 'Head', guides.sideGuide(side), 0.36, 5),
);
export const TWIN_TAILS = pair((side) =>
  chain(`Hair Twin ${side.letter}1`, FEELS.twinTail, 'Head', guides.twinGuide(side), 0.09, 8),
);
export const STRAYS = pair((side) =>
  chain(`Hair Twin ${side.letter}2`, FEELS.twinTail, 'Head', guides.strayGuide(side), 0.14, 5),
);
export const EARS = pair((side) => chain(`Ear ${side.letter}`, FEELS.ear, 'Head', guides.earGuide(side), 0.25, 3));
export const RIBBONS = pair((side) =>
  chain(`Ribbon ${side.letter}`, FEELS.ribbon, 'UpperChest', guides.ribbonGuide(side), 0.05, 3),
);
export const COWLICK = chain('Hair Top', FEELS.cowlick, 'Head', guides.cowlickGuide, 0.1, 3);
export const TAIL = chain('Tail', FEELS.tail, 'Hips', guides.tailGuide, 0.08, 7);

const chainsOf = (spread: Fan): Chain[] => spread.map((member) => member.chain);

export const CHAINS: Chain[] = [
  ...chainsOf(BANGS),
  ...Object.values(SIDE_HAIR),
  ...chainsOf(BACK_HAIR),
  ...Object.values(TWIN_TAILS),
  ...Object.values(STRAYS),
  COWLICK,
  ...chainsOf(SKIRT),
  TAIL,
  ...Object.values(EARS),
  ...Object.values(RIBBONS),
];
