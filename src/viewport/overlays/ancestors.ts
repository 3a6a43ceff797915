import type { Plan } from '../../sim/plan.ts';
import { memo } from '../../util/memo.ts';
import { rootOf } from '../../vrm/rig.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

const EDGE: Pen = { colour: palette.ancestor, fill: 0.45, pixels: 0.35, through: true };
const TO_CHAIN: Pen = { colour: palette.ancestor, fill: 0.15, pixels: 0.25 };
const ANCESTOR: Pen = { colour: palette.ancestor, fill: 0.8, pixels: 2.8, form: 'diamond', through: true };
const AROUND_LCA: Pen = {
  colour: palette.ancestor,
  fill: 0.2,
  stroke: 0.8,
  pixels: 8,
  form: 'diamond',
  through: true,
};
const POINTED_AT: Pen = { colour: palette.text, fill: 0.35, stroke: 1, width: 2.5, pixels: 12, through: true };

const ancestorsOf = memo(({ ancestors }: Plan) => new Set(ancestors));

export function drawAncestors(sketch: Sketch, { rig, plan, display, view, hidden }: Frame): void {
  const { nodes } = rig.skeleton;
  if (view.layers.ancestors && plan.bones.length > 0) {
    const ancestors = ancestorsOf(plan);
    const link = (node: number, pen: Pen) => {
      if (ancestors.has(nodes[node]?.parent))
        sketch.line(display.position(nodes[node].parent), display.position(node), pen);
    };
    for (const chain of rig.chains) if (!hidden.has(chain.id)) link(rootOf(chain), TO_CHAIN);
    for (const node of ancestors) link(node, EDGE);
    // The head's lies in the middle of the face, so it shows only faintly through it.
    const head = rig.skeleton.humanBones.get('head');
    for (const node of ancestors)
      sketch.dot(display.position(node), node === head ? { ...ANCESTOR, fill: 0.35 } : ANCESTOR);
    sketch.dot(plan.lca < 0 ? [0, 0, 0] : display.position(plan.lca), AROUND_LCA);
  }
  if (view.litNode !== undefined && nodes[view.litNode]) sketch.dot(display.position(view.litNode), POINTED_AT);
}
