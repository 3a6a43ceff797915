import { clamp, smoothstep } from '../math.ts';
import { type Colour, gradient, mix, Picture, rgb } from './image.ts';

export const SKIN = 0xffe9dc;
const [CREAM, TEAL, NAVY] = [0xfffaf2, 0x3f8fa6, 0x2f5d7c];

type Ramp = (t: number) => Colour;

const flat = (hex: number): Ramp => gradient([0, hex]);

const striped =
  (ground: Ramp, hex: number, ...stripes: [from: number, to: number][]): Ramp =>
  (t) =>
    stripes.reduce(
      (colour, [from, to]) =>
        mix(colour, rgb(hex), smoothstep(t, from - 0.004, from + 0.004) - smoothstep(t, to - 0.004, to + 0.004)),
      ground(t),
    );

/** Each swatch is one column of the texture, and varies down its length. */
const RAMPS = {
  skin: flat(SKIN),
  neck: gradient([0.3, SKIN], [0.48, 0xf3c4b8]),
  knee: gradient([0.4, SKIN], [0.62, 0xffdfd3], [0.84, SKIN]),
  blouse: striped(flat(CREAM), TEAL, [0.93, 1.1]),
  sleeve: flat(CREAM),
  cuff: striped(flat(TEAL), CREAM, [0.55, 0.72]),
  collar: striped(flat(TEAL), CREAM, [0.72, 0.84]),
  skirt: striped(gradient([0, 0x37809c], [0.9, 0x4aa3b4]), CREAM, [0.83, 0.875], [0.905, 0.922]),
  navy: flat(NAVY),
  gold: flat(0xffd479),
  ribbon: gradient([0.1, 0xc23c56], [0.7, 0xf2606e]),
  sock: striped(flat(CREAM), TEAL, [0.05, 0.085], [0.115, 0.15]),
  shoe: striped(gradient([0.2, 0x8a5546], [0.9, 0xa86c52]), 0xe8d3ba, [-0.1, 0.15]),
  tail: gradient([0.1, 0xf09c70], [0.5, 0xffbf8e], [0.6, 0xffcfa4], [0.72, CREAM]),
  ear: gradient([0.3, 0xffbf8e], [0.65, 0xf7a678], [0.9, 0xb8664f]),
  lining: gradient([0.3, 0xf59a9a], [1, 0xffc4bc]),
  fluff: flat(CREAM),
} satisfies Record<string, Ramp>;

export type Swatch = keyof typeof RAMPS;

const NAMES = Object.keys(RAMPS);
const COLUMNS = 32;

/** The UV at `t` down a swatch. A `crease` of 1 gives the darker tone of a fold. */
export const swatch = (name: Swatch, t = 0.5, crease = 0): readonly [number, number] => [
  (NAMES.indexOf(name) + 0.2 + crease * 0.6) / COLUMNS,
  clamp(t, 0, 1),
];

export function paintSwatches(): Picture {
  const ramps = Object.values(RAMPS);
  return new Picture(256, (u, v) => {
    const ramp = ramps[Math.floor(u * COLUMNS)] ?? RAMPS.fluff;
    return mix(ramp(v), rgb(0x22406a), 0.55 * smoothstep((u * COLUMNS) % 1, 0.35, 0.8));
  });
}
