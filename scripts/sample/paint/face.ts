import { at, clamp, range, SIDES } from '../math.ts';
import { type Brush, brush, curve, ellipse, polygon, type Spot, stroke, within } from './brush.ts';
import { gradient, Picture, rgb } from './image.ts';
import { SKIN } from './swatches.ts';

// The face is projected from the front, and drawn in millimetres.

const SIZE = 640;
const [SPAN, TOP] = [0.22, 1.43];
const [EYE_X, EYE_Y] = [0.0455, 1.314];
const LASH = 0x4a2630;

export const faceUv = (x: number, y: number): readonly [number, number] => [
  0.5 + x / SPAN,
  clamp((TOP - y) / SPAN, 0, 1),
];

/** Paints about the eye's centre, with X towards the temple. `light` is the sign of X on the side of the highlight. */
function eye(fill: Brush, light: number): void {
  const upperLid: Spot[] = curve([-21, 1], [-15, 13], [-2, 18.5], [13, 16], [23, 6]);
  const opening = polygon([...upperLid, ...curve([23, 6], [20, -8], [11, -17], [-2, -18.5], [-15, -13], [-21, 1])]);
  fill(opening, gradient([5, 0xffffff], [13, 0xd2cde4]));

  fill(within(ellipse(-1, 0, 15.5, 19.5), opening), rgb(0x1b3f58));
  fill(within(ellipse(-1, 0, 14.2, 18.2), opening), gradient([-16, 0x86ecd8], [-4, 0x33adb8], [11, 0x1d4a72]));
  fill(within(ellipse(-1, -11.5, 9.5, 5.5), opening), rgb(0xd6fff0), 0.75, 3);
  fill(ellipse(-1, 1.5, 6, 9), gradient([-7, 0x1f6584], [5, 0x152c4c]));
  fill(ellipse(-1 + light * 6.5, 7.5, 5, 5.4), rgb(0xffffff));
  fill(ellipse(-1 - light * 7.5, -7.5, 2.3, 2.3), rgb(0xffffff), 0.95);
  fill(ellipse(-1 - light * 9, 4, 1.2, 1.2), rgb(0xffffff), 0.7);

  const lashLine = [
    ...curve([-22.5, -1], [-17, 14.5], [-3, 22], [14, 20], [23, 13.5], [30, 11.5]),
    ...curve([26.5, 6], [24.5, 0], [20, -9]),
    ...curve([21, 4], [12, 14], [-2, 17], [-14.5, 12]),
  ];
  fill(polygon(lashLine), rgb(LASH));
  fill(stroke(2.2, [13, 18], [20, 19], [26, 22]), rgb(LASH));
  fill(stroke(1.8, [-10, 17], [-14, 19], [-17, 22]), rgb(LASH));
  fill(stroke(1.5, [-8, -18], [3, -18.8], [14, -15.5]), rgb(0x9a5654));
  fill(stroke(1.1, [-14, 23], [-2, 26.5], [13, 24.5]), rgb(0xd99888));
  fill(stroke(2.8, [-19, 35], [0, 36.5], [22, 30]), rgb(0xa8604e));
}

function cheek(fill: Brush): void {
  fill(ellipse(10, -29, 24, 13), rgb(0xff9c9c), 0.55, 12);
  for (const x of [3, 9, 15]) fill(stroke(1.1, [x - 1.5, -32], [x, -29], [x + 1.5, -26]), rgb(0xf28088), 0.6);
}

/** Paints about the middle of the mouth. */
function noseAndMouth(fill: Brush): void {
  fill(ellipse(0, 22, 1.5, 1.9), rgb(0xe09a8c), 0.9, 1);
  const upperLip = curve([-13, 4], [-6, 2.2], [0, 2], [6, 2.2], [13, 4]);
  const mouth = polygon([...upperLip, ...curve([13, 4], [8.5, -3.8], [0, -7], [-8.5, -3.8], [-13, 4])]);
  fill(mouth, rgb(0x9c4450));
  const inner = { ...mouth, distance: (x: number, y: number) => mouth.distance(x, y) + 0.7 };
  fill(inner, rgb(0xcf5c6a));
  fill(within(ellipse(0, -5, 9, 5.5), inner), rgb(0xff9fa0));
}

export function paintFace(): Picture {
  // The fringe casts a painted shadow on the forehead.
  const ground = gradient([0.28, 0xf5c6b4], [0.42, SKIN]);
  const rows = range(SIZE).map((row) => ground(row / SIZE));
  const picture = new Picture(SIZE, (_, v) => at(rows, Math.floor(v * SIZE)));
  const about = (x: number, y: number, flip = 1, zoom = 1): Brush => {
    const [u, v] = faceUv(x, y);
    return brush(picture, [u * SIZE, v * SIZE], (SIZE / SPAN / 1000) * zoom, flip);
  };
  for (const { sign } of SIDES) {
    const fill = about(EYE_X * sign, EYE_Y, sign, 1.08);
    cheek(fill);
    eye(fill, sign);
  }
  noseAndMouth(about(0, 1.2655));
  return picture;
}
