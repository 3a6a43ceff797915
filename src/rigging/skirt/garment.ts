// Finds the garment that hangs round the legs: its vertices, and its shape. Places are in body space and metres.

import { allSkirtChains, anatomyOf } from '../../measure/clipping/anatomy.ts';
import { drivingJoints } from '../../measure/driving-joints.ts';
import { sampleSurface } from '../../mesh/sample.ts';
import { editedVertices } from '../../mesh/skin.ts';
import { cornersAt, pointAt, restPointOf, restPositions } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, quantile, spreadOf, sumBy } from '../../util/arrays.ts';
import { lerp, transformPoint, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { isLow, isOnChest } from '../../vrm/humanoid.ts';
import { carriersOf, isSkirtNode } from '../../vrm/own-nodes.ts';
import { type Chain, rootOf } from '../../vrm/rig.ts';
import { bodyBones, subtree } from '../../vrm/skeleton.ts';
import { skinEditsOf } from '../../vrm/skin-edits.ts';
import { SKIRT } from './parameters.ts';
import { type Polar, polarOf } from './polar.ts';
import { type StillSkirt, stillSkirtOf } from './still.ts';

export interface Garment {
  /** The chains that move it now, and all the nodes that they move. */
  chains: Chain[];
  nodes: Set<number>;
  /** Midway between the hip joints. */
  middle: Vec3;
  /** The heights at which new chains start, and of the lowest hem. */
  top: number;
  bottom: number;
  /** Points spread evenly over what is drawn of it below `top`. */
  points: Polar[];
  /** For each of its welded vertices, the share by which it follows the new chains. */
  shares: Map<number, number>;
  /** Where it has no bones yet. */
  still?: StillSkirt;
}

const [SECTORS, POINTS] = [24, 4000];
/** Metres. The height of a cell in which the cloth's radius is looked up, and how far inside and outside it a layer may lie. */
const [CELL, LAYER, ON_TOP] = [0.03, 0.004, 0.08];
/** Share of skirt weight from which a vertex follows wholly, where the skirt is one mesh with the legs. */
const WHOLLY = 0.3;

/** The cloth that swings round the legs, or else that hangs there with no bones. Nothing if there is neither. */
export const garmentOf = memo(
  (doc: VrmDocument) => garmentWith(doc) ?? (stillSkirtOf(doc) && garmentWith(doc, stillSkirtOf(doc))),
);

function garmentWith(doc: VrmDocument, still?: StillSkirt): Garment | undefined {
  const { source, rig } = doc;
  const [body, anatomy] = [bodyOf(rig), anatomyOf(doc)];
  const { metre } = body;
  const legs = ['leftUpperLeg', 'rightUpperLeg', 'leftLowerLeg', 'rightLowerLeg', 'leftFoot', 'rightFoot', 'hips'];
  const joints = legs.flatMap((bone) => [body.positionOf(bone) ?? []]);
  if (joints.some(({ length }) => length === 0)) return undefined;
  const middle = lerp(joints[0] as Vec3, joints[1] as Vec3, 0.5);
  const polar = (point: Vec3) => polarOf(transformPoint(body.toBody, point), middle);

  // What hangs from the skirt's bones rides on it from now on.
  const own = (still ? [] : allSkirtChains(rig)).filter(({ joints }) =>
    joints.some(({ node }) => anatomy.joints.has(node)),
  );
  const nodes = new Set([...own.flatMap((chain) => subtree(rig.skeleton, rootOf(chain))), ...carriersOf(rig.skeleton)]);
  const chains = rig.chains.filter((chain) => nodes.has(rootOf(chain)));
  const { slots, weights, bones, triangles } = anatomy.surface;
  const weightOn = (vertex: number, test: (node: number) => boolean) =>
    sumBy([0, 1, 2, 3], (k) => (test(bones[slots[4 * vertex + k]].node) ? weights[4 * vertex + k] : 0));
  const [rest, welds, pieces] = [restPositions(source), weldsOf(source), piecesOf(source)];
  const skirtWeight = (vertex: number) =>
    still?.vertices.has(welds[vertex]) ? 1 : weightOn(vertex, (node) => nodes.has(node));

  const highest = middle[1] + SKIRT.rootHeight * metre;
  const pointsOn = (chosen: number[]) =>
    sampleSurface(source, chosen, POINTS)
      .points.map((point) => polar(restPointOf(source, point)))
      .filter(({ y }) => y < highest);
  const drawn = [...anatomy.skirt, ...anatomy.body];
  const swinging = pointsOn(drawn.filter((t) => cornersAt(triangles, t).some((vertex) => skirtWeight(vertex) > 0)));
  const sectorOf = ({ turn }: Polar) => Math.floor(SECTORS * turn);
  const hanging = swinging.filter(({ y }) => y < middle[1] - SKIRT.leastDrop * metre);
  if (new Set(hanging.map(sectorOf)).size < SKIRT.leastCover * SECTORS) return undefined;

  const cellOf = (point: Polar) => sectorOf(point) + SECTORS * Math.floor(point.y / (CELL * metre));
  const isOnTrunk = (node: number) =>
    !drivingJoints(rig)[node] && [isLow, isOnChest].some((test) => test(bodyBones(rig.skeleton)[node]));
  const byPiece = groupBy(new Set(triangles), (vertex) => pieces.find(welds[vertex]));
  const shares = new Map<number, number>();

  /** A vest or a sash that lies on this cloth must move with it. The legs, which lie inside it, must not. */
  function takeLayers(cloth: Polar[]): Polar[] {
    const cells = groupBy(cloth, cellOf);
    const { max: upTo } = spreadOf(cloth.map(({ y }) => y));
    const liesOn = (point: Polar) =>
      cells
        .get(cellOf(point))
        ?.some(({ radius }) => point.radius > radius - LAYER * metre && point.radius < radius + ON_TOP * metre) ??
      false;
    for (const [piece, vertices] of byPiece) {
      const low = vertices.filter((vertex) => rest[3 * vertex + 1] < upTo);
      const following = low.filter(
        (vertex) =>
          skirtWeight(vertex) > 0 || (weightOn(vertex, isOnTrunk) > 0.5 && liesOn(polar(pointAt(rest, vertex)))),
      );
      const isWhole = !still?.withLegs.has(piece) && following.length > SKIRT.onSkirt * low.length;
      for (const vertex of vertices) {
        const free = weightOn(vertex, (node) => nodes.has(node) || isOnTrunk(node));
        const share = isWhole && rest[3 * vertex + 1] < highest ? free : Math.min(1, skirtWeight(vertex) / WHOLLY);
        if (share > (shares.get(welds[vertex]) ?? 0)) shares.set(welds[vertex], share);
      }
    }
    const isOwn = (t: number) => cornersAt(triangles, t).every((vertex) => shares.has(welds[vertex]));
    return pointsOn([...drawn.filter(isOwn), ...anatomy.skirt.filter((t) => !isOwn(t))]);
  }

  // The garment can reach higher than it swung, and what lies on it up there must follow too.
  const points = takeLayers(takeLayers(swinging));
  const tops = [...groupBy(points, sectorOf).values()].map((sector) => spreadOf(sector.map(({ y }) => y)).max);
  // What only an earlier rebuild changed keeps the weights that it has now. The file's own follow bones that no longer swing.
  for (const edit of skinEditsOf(doc).filter(({ root }) => isSkirtNode(rig.skeleton, root)))
    for (const vertex of editedVertices(source, edit)) if (!shares.has(welds[vertex])) shares.set(welds[vertex], 0);
  const bottom = spreadOf(points.map(({ y }) => y)).min;
  return { chains, nodes, middle, top: quantile(tops, 0.75), bottom, points, shares, still };
}

export function isLong({ rig }: VrmDocument, { bottom }: Garment): boolean {
  const [knee, ankle] = ['leftLowerLeg', 'leftFoot'].map((bone) => (bodyOf(rig).positionOf(bone) as Vec3)[1]);
  return bottom < knee + SKIRT.longFrom * (ankle - knee);
}
