import { clamp, smoothstep } from '../../util/math.ts';

const TAU = 2 * Math.PI;

/** `value` modulo `period`, never negative. */
export const wrap = (value: number, period = 1) => value - period * Math.floor(value / period);

/** A sine whose period is 1. */
export const wave = (cycles: number) => Math.sin(TAU * cycles);

/** From 0 at `start` to 1 at `end`, with no speed at either. */
export const smoothRamp = (at: number, start: number, end: number) =>
  smoothstep(clamp((at - start) / (end - start), 0, 1));

/** From 0 up to 1 and back, between `start` and `end`. */
export const bump = (at: number, start: number, end: number) =>
  Math.sin(Math.PI * clamp((at - start) / (end - start), 0, 1)) ** 2;

/** The cubic from `from` to `to` as `t` goes from 0 to 1, with these slopes at its ends. */
export function hermite(t: number, from: number, leaving: number, to: number, arriving: number): number {
  const rise = to - from;
  return from + t * (leaving + t * (3 * rise - 2 * leaving - arriving + t * (leaving + arriving - 2 * rise)));
}

export type Key = [time: number, value: number];

/** A smooth curve through keys that never overshoots one, and is level before the first and after the last. */
export function curve(...keys: Key[]): (time: number) => number {
  const chord = (i: number) => (keys[i + 1][1] - keys[i][1]) / (keys[i + 1][0] - keys[i][0]);
  const slopes = keys.map((_, i) => {
    const [before, after] = i > 0 && i < keys.length - 1 ? [chord(i - 1), chord(i)] : [0, 0];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  return (time) => {
    let i = 0;
    while (i < keys.length - 2 && time > keys[i + 1][0]) i++;
    const span = keys[i + 1][0] - keys[i][0];
    const t = clamp((time - keys[i][0]) / span, 0, 1);
    return hermite(t, keys[i][1], slopes[i] * span, keys[i + 1][1], slopes[i + 1] * span);
  };
}

/** The lesser of two, with the corner rounded where they are within `width` of each other. */
export const smoothMin = (a: number, b: number, width: number) =>
  Math.min(a, b) - Math.max(width - Math.abs(a - b), 0) ** 2 / (4 * width);
