import { clamp, lerp, smoothstep } from '../math.ts';
import { gradient, mix, Picture, rgb } from './image.ts';

const [TOP, BOTTOM] = [1.5, 0.8];

/** The texture spans one lock's width and the whole height of the hair, so highlights line up from lock to lock. */
export const hairUv = (across: number, y: number): readonly [number, number] => [
  (across + 1) / 2,
  clamp((TOP - y) / (TOP - BOTTOM), 0, 1),
];

const ground = gradient([0.84, 0xf78f9c], [1.06, 0xfcaa8e], [1.28, 0xffc191], [1.4, 0xffc898], [1.5, 0xf8b083]);

export function paintHair(): Picture {
  return new Picture(256, (u, v) => {
    const [across, y] = [Math.abs(u * 2 - 1), lerp(TOP, BOTTOM, v)];
    const edge = smoothstep(across, 0.55, 1) * 0.36;
    const strand = (1 - smoothstep(Math.abs(across - 0.42), 0, 0.06)) * 0.16 * Math.sin(y * 17 + 1.6) ** 2;
    const halfBand = (0.006 + 0.003 * Math.cos(across * 8)) * (1 - across ** 4);
    const shine = 1 - smoothstep(Math.abs(y - 1.424 + 0.004 * across) - halfBand, -0.0015, 0.0015);
    const glow = 0.18 * (1 - smoothstep(Math.abs(y - 1.424), 0, 0.03));
    return mix(mix(ground(y), rgb(0xdc7c68), edge + strand), rgb(0xfff6e0), Math.max(shine * 0.85, glow));
  });
}
