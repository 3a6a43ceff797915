import { restingChains } from '../../state/visibility.ts';
import { allJoints, rootOf } from '../../vrm/rig.ts';
import { displayedHitRadius, displayedTail } from '../displayed.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

const QUIET = {
  radius: { colour: palette.joint, fill: 0, stroke: 0.14 },
  bone: { colour: palette.joint, fill: 0.45, pixels: 0.5 },
  joint: { colour: palette.joint, fill: 0.75, pixels: 1.5 },
} satisfies Record<string, Pen>;

const LIT = {
  radius: { colour: palette.selected, fill: 0.03, stroke: 0.4 },
  bone: { colour: palette.selected, fill: 0.9, pixels: 0.7 },
  joint: { colour: palette.selected, fill: 1, pixels: 1.9 },
} satisfies Record<string, Pen>;

/** Keeps a light mark readable on light hair. */
const SHADOW: Pen = { colour: palette.canvas, fill: 0.6, pixels: 2.9 };
const RESTING = { fill: 0, stroke: 0.6, pixels: 2.2, form: 'square' } as const;
const RING: Pen = { colour: palette.text, fill: 0, stroke: 1, width: 1.5, pixels: 7, through: true };

export function drawChains(sketch: Sketch, { rig, plan, display, selection, view, hidden }: Frame): void {
  const resting = restingChains(rig);
  for (const lit of [false, true]) {
    const pens = lit ? LIT : QUIET;
    for (const chain of rig.chains) {
      if (selection.litChains.has(chain) !== lit || rootOf(chain) < 0 || hidden.has(chain.id)) continue;
      const rests = resting.has(chain);
      const tails = chain.joints.map((joint) => displayedTail(rig, joint, display));
      chain.joints.forEach((joint, i) => {
        // The radius is tested at the bone's far end, so that is where it is drawn.
        if (view.layers.radii && !rests)
          sketch.ball(tails[i], displayedHitRadius(joint, display, plan.runtime), pens.radius);
        if (view.layers.chains) sketch.line(display.position(joint.node), tails[i], pens.bone);
      });
      if (!view.layers.chains) continue;
      for (const { node } of allJoints(chain)) {
        if (lit) sketch.dot(display.position(node), SHADOW);
        sketch.dot(display.position(node), rests ? { ...pens.joint, ...RESTING } : pens.joint);
      }
    }
  }
  for (const node of [...selection.joints.map((joint) => joint.node), ...selection.nodes]) {
    sketch.dot(display.position(node), RING);
  }
}
