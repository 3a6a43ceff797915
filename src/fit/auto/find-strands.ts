// Finds the bones that could swing and do not, from the skeleton and the mesh. Names are hints only.

import { kindInName, wordsOf } from '../../measure/parts.ts';
import { canSwing } from '../../rigging/make-springs.ts';
import { distanceToAxis } from '../../rigging/world-colliders.ts';
import { distance, length, multiplyScalar, normalize, sub, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { isBone, isSmallBone, nextOnLimb } from '../../vrm/humanoid.ts';
import { isSkirtNode } from '../../vrm/own-nodes.ts';
import { allJoints, type Rig } from '../../vrm/rig.ts';
import { bodyBones, pathToRoot, SIDES } from '../../vrm/skeleton.ts';
import { headHeightOf, placeOnHead } from './head.ts';
import { AUTO } from './parameters.ts';
import { placeOf, placeOfBone, verticesByNode } from './skin.ts';
import { type Strand, strandAt } from './strand.ts';

/** Names of what never swings: helpers, parts of the face, and props. */
const STILL =
  /\b(twist|roll|adj|helper|ik|pole|target|eyes?|eyelids?|lids?|(eye)?brows?|(eye)?lash(es)?|jaw|tongue|teeth|tooth|lips?|mouth|cheeks?|fingers?|thumb|nose|glasses|weapon|sword|gun|shield|backpack)\b|捩|補助|ダミー|ＩＫ|[左右両]目|眉|舌|歯|牙齿|眼|メガネ|武器|剣|剑/;

const TRUNK_BONES = ['hips', 'spine', 'chest', 'upperChest', 'neck', 'head'];
const LIMB_BONES = ['UpperLeg', 'LowerLeg', 'Foot', 'UpperArm', 'LowerArm', 'Hand'];

export const isNamedAsSwinging = ({ rig }: VrmDocument, node: number) =>
  kindInName(rig.skeleton.nodes[node].name) !== undefined;

export const hangs = ({ direction }: Strand) => -direction[1] > AUTO.hangs;

/** Whether a bone's own mesh lies along the limb that it hangs from, as a twist bone's does. */
function liesOnLimb({ rig }: VrmDocument, { bone, start, middle }: Strand): boolean {
  const limb = bone.replace('Hand', 'LowerArm').replace('Shoulder', 'UpperArm').replace('Foot', 'LowerLeg');
  const [from, to] = [limb, nextOnLimb(limb) ?? ''].map((name) => placeOfBone(rig, name));
  if (!from || !to) return false;
  return [start, middle].every((point) => distanceToAxis({ start: from, span: sub(to, from) }, point) < AUTO.onLimb);
}

/** A limb's axis. A hand's goes on from the forearm, and a foot's forward to the floor. */
function axisOf(rig: Rig, bone: string) {
  const start = placeOfBone(rig, bone);
  const other = placeOfBone(rig, nextOnLimb(bone) ?? bone.replace('Hand', 'LowerArm'));
  if (!start || !other) return [];
  if (isBone(bone, 'foot')) return { bone, start, span: [0, ...AUTO.foot] as Vec3 };
  return {
    bone,
    start,
    span: isBone(bone, 'hand') ? multiplyScalar(normalize(sub(start, other)), AUTO.hand) : sub(other, start),
  };
}

/**
 * Whether a bone carries the body's flesh in place of the humanoid's own, as the twins in a model from MMD do. It may hang
 * from anywhere. On the arm or leg that it hangs from, `liesOnLimb` also tells it from a sleeve.
 */
function carriesFlesh({ rig }: VrmDocument, { bone, start, middle }: Strand): boolean {
  const limbs = SIDES.flatMap((side) => LIMB_BONES.flatMap((part) => axisOf(rig, side + part)));
  const spine = TRUNK_BONES.map((name) => placeOfBone(rig, name)).filter((place) => place !== undefined);
  const isTrunkTwin = spine
    .slice(1)
    .some(
      (next, i) =>
        distance(spine[i], start) < AUTO.atJoint &&
        distanceToAxis({ start: spine[i], span: sub(next, spine[i]) }, middle) < AUTO.onLimb,
    );
  return (
    isTrunkTwin ||
    limbs.some(
      (axis) =>
        !(axis.bone === bone && nextOnLimb(bone)) &&
        distanceToAxis(axis, start) < AUTO.onLimb &&
        distanceToAxis(axis, middle) < (distance(axis.start, start) < AUTO.atJoint ? 2 : 1) * AUTO.onLimb,
    )
  );
}

const sitsAmidMesh = ({ start, middle, spread }: Strand) => distance(start, middle) < AUTO.leastLean * spread;

function isOnFace({ source }: VrmDocument, strand: Strand): boolean {
  const [x, y, z] = placeOnHead(source, strand.middle);
  const isThere = strand.bone === 'head' && Math.abs(x) < AUTO.faceSide && y > 0 && y < AUTO.faceTop && z > 0;
  return isThere && strand.reach < AUTO.faceReach * headHeightOf(source) && !hangs(strand);
}

export function startsAsTail({ rig }: VrmDocument, { bone, start, middle, direction }: Strand): boolean {
  const [x, y, z] = placeOfBone(rig, 'hips') ?? start;
  const highest = y + AUTO.tailHeight * ((placeOfBone(rig, 'head')?.[1] ?? y) - y);
  const isThere = Math.abs(start[0] - x) < AUTO.midline && start[1] < highest && middle[2] < z;
  return isBone(bone, 'hips', 'spine') && isThere && direction[2] < 0;
}

/** What a bone or two carry whole, and is bulky, long or held: a bag or a weapon. Cloth blends into the body's weights. */
function isProp(doc: VrmDocument, strand: Strand): boolean {
  const { bone, boneCount, sharers, thickness, reach, direction } = strand;
  if (boneCount > 2 || bone === 'head' || startsAsTail(doc, strand)) return false;
  const isBulky = thickness > AUTO.propThickness;
  // A pack's straps may join it to the body.
  if (isBulky && /[cC]hest/.test(bone) && direction[2] < 0) return true;
  return sharers.size === 0 && (isBulky || (boneCount === 1 && (reach > AUTO.propLength || isBone(bone, 'hand'))));
}

/** A finger that the humanoid does not name swells the hand's own closed surface. A cuff has an open edge. */
const isFinger = ({ bone, sharers, vertices }: Strand) =>
  isBone(bone, 'hand') && sharers.size > 0 && !vertices.some(({ isOnEdge }) => isOnEdge);

/** Every root from which a strand should swing. What lies above one stays still. */
export function findStrands(doc: VrmDocument): Strand[] {
  const { rig } = doc;
  const { skeleton } = rig;
  const { nodes, humanBones, order } = skeleton;
  const { verticesOf } = verticesByNode(doc);
  const carries = nodes.map((_, node) => verticesOf(node).length > 0);
  for (const node of order.toReversed())
    if (carries[node] && nodes[node].parent >= 0) carries[nodes[node].parent] = true;
  const branchesOf = (node: number) => nodes[node].children.filter((child) => carries[child]);
  const swinging = new Set(rig.chains.flatMap(allJoints).map(({ node }) => node));
  const ownMesh = (node: number) => strandAt(doc, node, [node]);
  // A spring would fight a constraint, and would move whatever lies under it.
  const held = new Set(
    [...swinging, ...rig.constraints.map(({ node }) => node)].flatMap((node) => pathToRoot(skeleton, node)),
  );

  /** Whether strands leave a bone in all directions, so that it points nowhere itself. */
  function isHub(node: number): boolean {
    const starts = branchesOf(node).map((child) => sub(placeOf(rig, child), placeOf(rig, node)));
    const mean = starts.reduce((sum, start) => sum + length(start), 0) / starts.length;
    return starts.length > 1 && starts.some((start) => !(distance(start, starts[0]) < AUTO.hubSpread * mean));
  }

  function staysStill(node: number): boolean {
    if (!canSwing(doc, node) || held.has(node) || verticesOf(node).length === 0 || isHub(node)) return true;
    if (isNamedAsSwinging(doc, node) && !isBone(bodyBones(skeleton)[node], 'arm')) return false;
    const [own, branches] = [ownMesh(node), branchesOf(node)];
    if (STILL.test(wordsOf(nodes[node].name)) || carriesFlesh(doc, own)) return true;
    // A wide sleeve's first bone may start on the arm too, but the rest of it then leaves the arm.
    const goesAway = branches.length === 1 && !liesOnLimb(doc, ownMesh(branches[0])) && !sitsAmidMesh(own);
    const endsAway = nodes[node].children.some(
      (child) => !carries[child] && !liesOnLimb(doc, { ...own, start: placeOf(rig, child) }),
    );
    if (liesOnLimb(doc, own) && !goesAway && !(endsAway && branches.length === 0)) return true;
    // Such a bone holds a hat, or a cap of hair or a waistband above a hub.
    return sitsAmidMesh(own) && (nodes[node].children.length === 0 || branches.some(isHub));
  }

  const [found, doubted]: Strand[][] = [[], []];
  const waiting = [humanBones.get('hips') ?? []].flat();
  for (const node of waiting) {
    if (swinging.has(node) || isSkirtNode(skeleton, node) || isSmallBone(bodyBones(skeleton)[node] ?? '')) continue;
    if (staysStill(node)) {
      for (const child of branchesOf(node)) waiting.push(child);
      continue;
    }
    const strand = strandAt(doc, node);
    const isStill = !isNamedAsSwinging(doc, node) && (isOnFace(doc, strand) || isProp(doc, strand) || isFinger(strand));
    if (strand.reach >= AUTO.leastReach) (isStill ? doubted : found).push(strand);
  }
  // One ear that swings beside one that does not would look broken.
  const mirrors = ({ middle: [x, y, z], reach }: Strand, twin: Strand) =>
    Math.abs(x) > AUTO.midline && distance([-x, y, z], twin.middle) < AUTO.likeLength * reach;
  return [...found, ...doubted.filter((strand) => found.some((twin) => mirrors(strand, twin)))];
}
