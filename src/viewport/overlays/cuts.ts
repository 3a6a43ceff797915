import type { CutKind } from '../../measure/clipping/cut.ts';
import { travelMatrix } from '../../sim/pose.ts';
import { useClipping } from '../../state/clipping.ts';
import { useCompare } from '../../state/compare.ts';
import { stage } from '../../state/playback.ts';
import { add, transformPoint, type Vec3 } from '../../util/math.ts';
import { ghostShift } from '../ghost-place.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

/** They differ in width too, since colour is never the only signal. */
const PENS: Record<CutKind, Pen> = {
  arm: { colour: palette['cut-arm'], fill: 1, pixels: 0.7 },
  cloth: { colour: palette['cut-tangle'], fill: 1, pixels: 1.2 },
  tangle: { colour: palette['cut-tangle'], fill: 1, pixels: 1.2 },
  body: { colour: palette.cut, fill: 1, pixels: 1.8 },
};

/** The lines along which the cloth goes through the body in a paused frame, on the avatar and on a ghost beside it. */
export function drawCuts(sketch: Sketch, { rig, view }: Frame): void {
  if (!view.layers.cuts) return;
  const { lines } = useClipping.getState();
  for (const [player, own] of [
    [stage.main, lines?.avatar],
    [stage.ghost, lines?.ghost],
  ] as const) {
    const isShown = player === stage.shown;
    if (!player || !own || (!isShown && useCompare.getState().ghost !== 'beside')) continue;
    const [above, shift] = [travelMatrix(player.display.pose), isShown ? ([0, 0, 0] as Vec3) : ghostShift(rig)];
    for (const kind of Object.keys(PENS) as CutKind[]) {
      const pointAt = (at: number) => add(transformPoint(above, own[kind].slice(at, at + 3) as Vec3), shift);
      for (let at = 0; at < own[kind].length; at += 6) sketch.line(pointAt(at), pointAt(at + 3), PENS[kind]);
    }
  }
}
