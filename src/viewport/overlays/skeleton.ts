import { useEditor } from '../../state/editor.ts';
import { asList, asObject } from '../../vrm/json.ts';
import { allJoints } from '../../vrm/rig.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

const BONE: Pen = { colour: palette.bone, fill: 0.55, pixels: 0.8, through: true };
const HEAD: Pen = { colour: palette.bone, fill: 0.35, stroke: 1, pixels: 2.6, through: true };
const LIT: Pen = { colour: palette.selected, fill: 1, pixels: 1.5, through: true };

/** The nodes that the Skeleton layer shows: not those that only carry a mesh, nor those that a chain shows or hides. */
export function shownBones({ rig, view, hidden }: Frame): number[] {
  if (!view.layers.skeleton) return [];
  const stored = asList(useEditor.getState().doc?.json.nodes);
  const chains = rig.chains.filter(({ id }) => view.layers.chains || hidden.has(id));
  const joints = new Set(chains.flatMap(allJoints).map(({ node }) => node));
  const { nodes, order } = rig.skeleton;
  return order.filter(
    (node) => !joints.has(node) && (nodes[node].children.length > 0 || asObject(stored[node]).mesh === undefined),
  );
}

export function drawSkeleton(sketch: Sketch, frame: Frame): void {
  const { rig, display, selection } = frame;
  const { nodes } = rig.skeleton;
  const bones = new Set(shownBones(frame));
  for (const node of bones) {
    const { parent } = nodes[node];
    if (bones.has(parent)) sketch.line(display.position(parent), display.position(node), BONE);
    sketch.dot(display.position(node), HEAD);
  }
  for (const node of selection.nodes) {
    for (const child of nodes[node].children) sketch.line(display.position(node), display.position(child), LIT);
  }
}
