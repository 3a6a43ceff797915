// The room that the body and its close clothes take, which tells them from what stands off or hangs free.

import { perSkin } from '../../mesh/skin.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, quantile } from '../../util/arrays.ts';
import { add, cross, distance, dot, length, lerp, multiplyScalar, normalize, sub, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { isBone, mainBoneOf, nextOnLimb } from '../../vrm/humanoid.ts';
import { bodyBones, SIDES } from '../../vrm/skeleton.ts';
import { distanceToAxis, type Solid } from '../world-colliders.ts';
import { type Cell, drawnPieces, type Piece } from './cells.ts';
import { STRAND } from './parameters.ts';

const TRUNK = ['hips', 'spine', 'chest', 'upperChest', 'neck', 'head'];
const LIMBS = SIDES.flatMap((side) =>
  ['UpperLeg', 'LowerLeg', 'Foot', 'UpperArm', 'LowerArm', 'Hand'].map((part) => side + part),
);
/** Metres: the radius of a bone with no mesh, that of such a skull, and the length of a hand or a foot. */
const [USUAL_RADIUS, USUAL_SKULL, EXTREMITY] = [0.04, 0.09, 0.16];
/** A piece goes round a bone if, within these metres along and across it, it fills so many of eight sectors. */
const [ALONG, ACROSS, ROUND] = [0.03, 0.6, 7];

function goesRound(cells: Cell[], { start, span }: Solid, within = ACROSS): boolean {
  const [middle, axis] = [add(start, multiplyScalar(span, 0.5)), normalize(span)];
  const first = normalize(cross(axis, Math.abs(axis[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  const [second, sectors] = [cross(axis, first), new Set<number>()];
  for (const { point } of cells) {
    const offset = sub(point, middle);
    if (Math.abs(dot(offset, axis)) < ALONG && length(offset) < within)
      sectors.add(Math.floor((4 * Math.atan2(dot(offset, first), dot(offset, second))) / Math.PI));
  }
  return sectors.size >= ROUND;
}

export const envelopeOf = perSkin(({ source, rig, surface: { slots, bones, triangles } }) => {
  const body = bodyOf(rig);
  const placeOf = (bone: string) =>
    body.positionOf(bone) && multiplyScalar(body.positionOf(bone) as Vec3, 1 / body.headMetre);
  /** The humanoid bone that moves a vertex most. */
  const boneAt = (vertex: number) => mainBoneOf(bodyBones(rig.skeleton)[bones[slots[4 * vertex]].node] ?? '');
  const boneOf = ({ triangle }: Cell) => boneAt(triangles[3 * triangle]);
  const byBone = groupBy(
    [...drawnPieces(source).values()].flatMap(({ cells }) => cells),
    boneOf,
  );

  const trunk = TRUNK.filter(placeOf);
  const capsules = [...trunk.slice(0, -1), ...LIMBS.filter(placeOf)].map((bone) => {
    const start = placeOf(bone) as Vec3;
    const next = placeOf(nextOnLimb(bone) ?? (trunk.includes(bone) ? trunk[trunk.indexOf(bone) + 1] : ''));
    const onward = isBone(bone, 'hand')
      ? normalize(sub(start, placeOf(bone.replace('Hand', 'LowerArm')) ?? start))
      : ([0, -0.4, 0.9] as Vec3);
    const span = next ? sub(next, start) : multiplyScalar(onward, EXTREMITY);
    const near = quantile(
      (byBone.get(bone) ?? []).map(({ point }) => distanceToAxis({ start, span }, point)),
      STRAND.flesh,
    );
    return { bone, start, span, radius: near || USUAL_RADIUS };
  });
  const head = placeOf('head') ?? [0, Infinity, 0];
  const above = (byBone.get('head') ?? []).filter(({ point }) => point[1] > head[1]);
  const radius =
    quantile(
      above.map(({ point: [x, , z] }) => Math.hypot(x - head[0], z - head[2])),
      STRAND.skull,
    ) || USUAL_SKULL;
  const skull = { center: add(head, [0, 0.8 * radius, 0]), radius };

  const offScalp = (point: Vec3) => distance(point, skull.center) - STRAND.scalp * radius;
  /** From the flesh, or with `times` from what is so many times as thick. */
  const offBody = (point: Vec3, times = 1) =>
    capsules.reduce(
      (least, each) => Math.min(least, distanceToAxis(each, point) - times * each.radius),
      distance(point, skull.center) - times * radius,
    );
  /** What a piece is wrapped round. A face counts as wrapped round the head. A piece that is wrapped round nothing can swing whole. */
  const wrappedBy = memo(({ cells }: Piece) => {
    // Long hair goes round the neck too, but not closely.
    const withinOf = ({ bone, radius }: (typeof capsules)[number]) =>
      bone === 'neck' ? STRAND.clothes * radius : ACROSS;
    if (capsules.some((each) => goesRound(cells, each, withinOf(each)))) return 'body';
    const isMouth = ({ point: [x, y, z] }: Cell) =>
      Math.abs(x - head[0]) < radius / 4 &&
      z > head[2] &&
      y > head[1] &&
      y < head[1] + radius / 3 &&
      offScalp([x, y, z]) < 0;
    return cells.some(isMouth) ||
      goesRound(cells, { start: lerp(head, skull.center, 0.5), span: [0, radius, 0], radius })
      ? 'head'
      : undefined;
  });
  /** Metres by which a point of a piece stands free of what that is wrapped round. */
  function freedomOf(piece: Piece, point: Vec3, bone: string): number {
    const wrapped = wrappedBy(piece);
    return !wrapped
      ? Infinity
      : wrapped === 'head' || bone === 'head'
        ? offScalp(point)
        : offBody(point, STRAND.clothes);
  }
  return { skull, head, capsules, placeOf, boneAt, boneOf, offScalp, offBody, wrappedBy, freedomOf };
});
