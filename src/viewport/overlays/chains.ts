import { strandsOf } from '../../measure/parts.ts';
import type { Selection } from '../../state/selection.ts';
import { restingChains } from '../../state/visibility.ts';
import { memo } from '../../util/memo.ts';
import { allJoints, type Rig, rootOf } from '../../vrm/rig.ts';
import { displayedHitRadius, displayedTail } from '../displayed.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import { type Frame, MOST_FEW } from './frame.ts';

type Pens = Record<'radius' | 'bone' | 'joint', Pen> & { shadow?: Pen };

const QUIET: Pens = {
  radius: { colour: palette.joint, fill: 0, stroke: 0.07 },
  bone: { colour: palette.joint, fill: 0.35, pixels: 0.3 },
  joint: { colour: palette.joint, fill: 0.55, pixels: 1.2 },
};

/** A whole part is selected. Its tint says so, and strong marks would bury it. */
const MANY: Pens = {
  radius: { colour: palette.selected, fill: 0, stroke: 0.16 },
  bone: { colour: palette.selected, fill: 0.8, pixels: 0.4 },
  joint: { colour: palette.selected, fill: 1, pixels: 1.4 },
  shadow: { colour: palette.canvas, fill: 0.4, pixels: 2.2 },
};

const FEW: Pens = {
  radius: { colour: palette.selected, fill: 0.03, stroke: 0.5 },
  bone: { colour: palette.selected, fill: 0.95, pixels: 0.8 },
  joint: { colour: palette.selected, fill: 1, pixels: 2.2 },
  // It keeps a light mark readable on light hair.
  shadow: { colour: palette.canvas, fill: 0.6, pixels: 3.2 },
};

const HOVERED: Pens = {
  radius: QUIET.radius,
  bone: { colour: palette.accent, fill: 1, pixels: 0.7 },
  joint: { colour: palette.accent, fill: 1, pixels: 1.8 },
};

const RESTING = { fill: 0, stroke: 0.6, pixels: 2.2, form: 'square' } as const;
const RING: Pen = { colour: palette.text, fill: 0, stroke: 1, width: 1.5, pixels: 7, through: true };

const strandCount = memo((rig: Rig) => memo(({ litChains }: Selection) => strandsOf(rig, [...litChains]).length));

export function drawChains(sketch: Sketch, { rig, plan, display, selection, hovered, view, hidden }: Frame): void {
  const resting = restingChains(rig);
  const lit = strandCount(rig)(selection) > MOST_FEW ? MANY : FEW;
  const pointed = new Set(hovered.chains);
  for (const pens of [QUIET, lit, HOVERED]) {
    // A strand that the file lists several times is drawn once.
    const drawn = new Set<number>();
    for (const chain of rig.chains) {
      const own = pointed.has(chain) ? HOVERED : selection.litChains.has(chain) ? lit : QUIET;
      if (own !== pens || rootOf(chain) < 0 || hidden.has(chain.id)) continue;
      const strand = rootOf(chain) * (rig.skeleton.nodes.length + 1) + (chain.joints.at(-1)?.node ?? -1);
      if (drawn.size === drawn.add(strand).size) continue;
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
        if (pens.shadow) sketch.dot(display.position(node), pens.shadow);
        sketch.dot(display.position(node), rests ? { ...pens.joint, ...RESTING } : pens.joint);
      }
    }
  }
  for (const { joints, nodes } of view.isBare ? [hovered] : [selection, hovered])
    for (const node of [...joints.map((joint) => joint.node), ...nodes]) sketch.dot(display.position(node), RING);
}
