import { stage, usePlayback } from '../../state/playback.ts';

/** Seconds over which the accent of a new contact fades. */
const FADE = 0.3;
/** The accent of a contact in a paused frame. */
const HELD = 0.5;

/** For each collider: whether it touched a joint in the last frame drawn, and when that last began. */
const touches: { isOn: boolean; since: number }[] = [];

/** From 0 to 1. Hair rests on its colliders most of the time, so only the start of a contact is marked. */
export function contactAccent(collider: number, isOn: boolean): number {
  touches[collider] ??= { isOn, since: -Infinity };
  const touch = touches[collider];
  const age = stage.time - touch.since;
  if (isOn && !touch.isOn && !(age >= 0 && age < 3 * FADE)) touch.since = stage.time;
  touch.isOn = isOn;
  if (!usePlayback.getState().playing) return isOn ? HELD : 0;
  return age < 0 ? 0 : Math.max(0, 1 - (stage.time - touch.since) / FADE);
}
