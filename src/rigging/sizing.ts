// Sizes and places taken from the mesh around a bone.

import { pointsByNode, weightedNodes } from '../mesh/skin.ts';
import { bodyOf } from '../sim/body.ts';
import type { Runtime } from '../sim/runtimes.ts';
import { quantile } from '../util/arrays.ts';
import type { Vec3 } from '../util/math.ts';
import {
  add,
  cross,
  distance,
  dot,
  IDENTITY,
  invert,
  length,
  lerp,
  multiplyScalar,
  normalize,
  positionOf,
  sub,
  transformPoint,
  transformVector,
} from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Shape } from '../vrm/rig.ts';
import { LEAF_TAIL, rootOf } from '../vrm/rig.ts';
import { restWorld, subtree } from '../vrm/skeleton.ts';
import { reflectionOf } from './mirror/twins.ts';
import { reparentShape, roundVector } from './shapes.ts';

/** A node with fewer vertices of its own has too few to measure. */
const FEWEST_POINTS = 8;
/** In body sizes: a collider's radius where there is no mesh to go by, and the least length that is taken from the mesh. */
const [USUAL_RADIUS, LEAST_LENGTH] = [0.06, 0.005];
/** Shares of the vertices that lie within a capsule's radius and within its length. Loose clothes make up the rest. */
const [WITHIN_RADIUS, WITHIN_LENGTH] = [0.6, 0.95];
/** Share of the vertices that are nearer to a last bone than its tip is. */
const BEFORE_TIP = 0.8;
/** Share of its radius. Meshes are seldom exactly symmetric, so a collider this near to its mirror image is on the midline. */
export const ON_MIDLINE = 0.05;

/** Whether any vertex is weighted to this node or a descendant. True for every node if the weights are unknown. */
export function carriesMesh(doc: VrmDocument, node: number): boolean {
  const weighted = weightedNodes(doc);
  return !weighted?.size || subtree(doc.rig.skeleton, node).some((each) => weighted.has(each));
}

/** Whether a node has no children and moves no mesh, so that another end node can take its place. */
export const isBareLeaf = (doc: VrmDocument, node: number) =>
  doc.rig.skeleton.nodes[node].children.length === 0 && !weightedNodes(doc)?.has(node);

/** The node's own vertices, with those of the helper bones that move with it. */
function pointsAround(doc: VrmDocument, node: number): Vec3[] {
  const { rig } = doc;
  const { nodes, humanBones } = rig.skeleton;
  const others = new Set([...humanBones.values(), ...rig.chains.map(rootOf)]);
  const found = [node];
  for (const at of found) for (const child of nodes[at].children) if (!others.has(child)) found.push(child);
  const own = pointsByNode(doc).get(node) ?? [];
  return own.length >= FEWEST_POINTS ? own : found.flatMap((at) => pointsByNode(doc).get(at) ?? []);
}

/** The direction in which points spread most. */
function longAxis(offsets: Vec3[], guess: Vec3): Vec3 {
  let axis = normalize(add(guess, [0.01, 0.02, 0.03]));
  for (let round = 0; round < 12; round++) {
    axis = normalize(
      offsets.reduce<Vec3>((sum, offset) => add(sum, multiplyScalar(offset, dot(offset, axis))), [0, 0, 0]),
    );
  }
  return length(axis) > 0 ? axis : [0, 1, 0];
}

/** A capsule that fills the mesh around a node, in the node's space. Its middle and radius make the sphere. */
export function capsuleAround(doc: VrmDocument, node: number, runtime: Runtime): Shape & { kind: 'capsule' } {
  const worlds = restWorld(doc.rig.skeleton);
  const head = positionOf(worlds[node]);
  const { size } = bodyOf(doc.rig);
  const points = pointsAround(doc, node);
  const childAt = doc.rig.skeleton.nodes[node].children.map((child) => positionOf(worlds[child]));
  let [middle, axis, radius, half] = [
    head,
    normalize(sub(childAt[0] ?? add(head, [0, 1, 0]), head)),
    USUAL_RADIUS * size,
    USUAL_RADIUS * size,
  ];
  // three-vrm cannot push a joint that is exactly at a collider's center, so the center is offset from the node.
  if (points.length < FEWEST_POINTS) middle = add(head, multiplyScalar(axis, radius / 7));
  else {
    const along = (k: number) => points.map((point) => point[k]);
    middle = [0, 1, 2].map((k) => (quantile(along(k), 0.01) + quantile(along(k), 0.99)) / 2) as Vec3;
    const offsets = points.map((point) => sub(point, middle));
    axis = longAxis(offsets, axis);
    radius = Math.max(
      quantile(
        offsets.map((offset) => length(cross(offset, axis))),
        WITHIN_RADIUS,
      ),
      LEAST_LENGTH * size,
    );
    half = Math.max(
      quantile(
        offsets.map((offset) => Math.abs(dot(offset, axis))),
        WITHIN_LENGTH,
      ) - radius,
      radius / 2,
    );
  }
  const across = transformPoint(reflectionOf(doc.rig), middle);
  if (points.length >= FEWEST_POINTS && distance(middle, across) < ON_MIDLINE * radius)
    middle = lerp(middle, across, 0.5);
  const inWorld = {
    kind: 'capsule',
    offset: sub(middle, multiplyScalar(axis, half)),
    tail: add(middle, multiplyScalar(axis, half)),
    radius,
    inside: false,
  } as const;
  return reparentShape(inWorld, IDENTITY, worlds[node], runtime) as Shape & { kind: 'capsule' };
}

/** Where the mesh that a last bone carries ends, in that bone's space. */
export function endPlace(doc: VrmDocument, node: number): Vec3 {
  const { skeleton } = doc.rig;
  const worlds = restWorld(skeleton);
  const head = positionOf(worlds[node]);
  const offsets = pointsAround(doc, node).map((point) => sub(point, head));
  const far = quantile(offsets.map(length), BEFORE_TIP);
  const tips = offsets.filter((offset) => length(offset) >= far);
  let reach = multiplyScalar(tips.reduce(add, [0, 0, 0]), 1 / (tips.length || 1));
  const { size } = bodyOf(doc.rig);
  if (length(reach) < LEAST_LENGTH * size) {
    const onward = sub(head, positionOf(worlds[skeleton.nodes[node].parent] ?? IDENTITY));
    reach = multiplyScalar(length(onward) > 0 ? normalize(onward) : [0, -1, 0], LEAF_TAIL * size);
  }
  return roundVector(transformVector(invert(worlds[node]), reach));
}
