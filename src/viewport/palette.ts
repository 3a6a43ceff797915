// The overlay's colours, read from the page's tokens so that the legend and the viewport cannot disagree.

import { Color, SRGBColorSpace } from 'three';
import { token } from '../state/tokens.ts';

const NAMES = [
  'accent',
  'joint',
  'selected',
  'collider',
  'contact',
  'ancestor',
  'ghost',
  'cut',
  'cut-arm',
  'cut-tangle',
  'bone',
  'text',
  'canvas',
] as const;

/** Red, green and blue as the screen shows them, from 0 to 1. */
export type Rgb = [number, number, number];

function read(name: string): Rgb {
  const { r, g, b } = new Color(token(name)).getRGB(new Color(), SRGBColorSpace);
  return [r, g, b];
}

export const palette = Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Record<
  (typeof NAMES)[number],
  Rgb
>;
