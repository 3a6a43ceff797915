import { tipJoint } from '../../measure/driving-joints.ts';
import { useCompare } from '../../state/compare.ts';
import { stage } from '../../state/playback.ts';
import type { Vec3 } from '../../util/math.ts';
import { add } from '../../util/math.ts';
import { ghostShift } from '../ghost-place.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';
/** The path of each selected chain's tip, and of the ghost's. */
export function drawTrails(sketch: Sketch, { rig, selection }: Frame): void {
  if (!useCompare.getState().trails) return;
  const tips = new Set(
    (selection.chains.length > 0 ? selection.chains : rig.chains).map((chain) => tipJoint(chain)?.node),
  );
  for (const player of [stage.ghost, stage.main]) {
    if (!player || (player !== stage.shown && useCompare.getState().ghost === 'off')) continue;
    const isOwn = player === stage.shown;
    const shift: Vec3 = isOwn ? [0, 0, 0] : ghostShift(rig);
    const { trail, simulation } = player;
    simulation.solver.plan.bones.forEach(({ node }, bone) => {
      for (let i = 1; tips.has(node) && i < trail.length; i++) {
        const pen: Pen = { colour: isOwn ? palette.text : palette.ghost, fill: i / trail.length, pixels: 0.8 };
        sketch.line(add(trail[i - 1][bone], shift), add(trail[i][bone], shift), pen);
      }
    });
  }
}
