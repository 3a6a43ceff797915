// Divides the cloth into islands: sets of chains that can be simulated and scored apart from all others.
// A strand of hair is usually an island. A skirt is one, since each of its vertices follows several chains.

import { anatomyOf } from '../measure/clipping/anatomy.ts';
import { nearestJoints } from '../measure/clipping/spring-weights.ts';
import { partOfChain } from '../measure/parts.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../mesh/surface.ts';
import { isBareLeaf } from '../rigging/sizing.ts';
import { groupBy, spreadOf, sumBy } from '../util/arrays.ts';
import { DisjointSets } from '../util/disjoint-sets.ts';
import { add, invert, length, multiplyScalar, normalize, transformPoint, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { isAppended } from '../vrm/edits/springs.ts';
import { type Chain, rootOf } from '../vrm/rig.ts';
import { pathToRoot, restWorld } from '../vrm/skeleton.ts';
import { FIT } from './parameters/index.ts';

export interface Island {
  /** Places in `rig.chains`. */
  chains: number[];
  /** The key of the chain group that it belongs to, such as all the hair. */
  part: string;
  triangles: number[];
  /** The summed spring weights of its vertices. */
  weight: number;
  /** For the node of each last joint that may get an end node: where its mesh ends, in its own space. */
  meshEnds: Record<number, Vec3>;
}

export function islandsOf(doc: VrmDocument): Island[] {
  const { rig, source } = doc;
  const { joints, skirt, otherCloth, nodes, springWeights, vertexJoints } = anatomyOf(doc);
  const { triangles, slots, weights, bones } = surfaceOf(source);
  const places = [...rig.chains.keys()].filter((place) =>
    rig.chains[place].joints.some(({ node }) => joints.has(node)),
  );
  const sets = new DisjointSets(rig.chains.length);

  // Chains that drive the same joint, or hang from one another, move together.
  const chainAt = new Map<number, number>();
  for (const place of places) for (const { node } of rig.chains[place].joints) chainAt.set(node, place);
  for (const place of places) {
    const chain = rig.chains[place];
    const touched = [...pathToRoot(rig.skeleton, rootOf(chain)), ...chain.joints.map(({ node }) => node)];
    for (const node of touched) sets.join(place, chainAt.get(node) ?? place);
  }

  const verticesOf = (own: number[]) => new Set(own.flatMap((t) => cornersAt(triangles, t)));
  const jointOf = nearestJoints(rig, joints);
  const byChain = groupBy([...skirt, ...otherCloth], (t) => chainAt.get(nodes[t]) as number);
  for (const [place, own] of byChain) {
    const shares = new Map<number, number>();
    for (const vertex of verticesOf(own)) {
      for (let i = 4 * vertex; i < 4 * vertex + 4; i++) {
        const other = chainAt.get(jointOf[bones[slots[i]].node]);
        if (other !== undefined) shares.set(other, (shares.get(other) ?? 0) + weights[i]);
      }
    }
    const total = sumBy(shares.values(), (share) => share);
    for (const [other, share] of shares) if (share > FIT.sharedWeight * total) sets.join(place, other);
  }

  return [...groupBy(places, (place) => sets.find(place)).values()].flatMap((chains) => {
    const own = chains.flatMap((place) => byChain.get(place) ?? []);
    const vertices = verticesOf(own);
    const byJoint = groupBy(vertices, (vertex) => vertexJoints[vertex]);
    const meshEnds = chains
      .flatMap((place) => extendableJoints(doc, rig.chains[place]))
      .flatMap((node) => (byJoint.has(node) ? [[node, meshEndOf(doc, node, byJoint.get(node) as number[])]] : []));
    const part = partOfChain(rig, rig.chains[chains[0]]).key;
    const weight = sumBy(vertices, (vertex) => springWeights[vertex]);
    return own.length > 0 ? { chains, part, triangles: own, weight, meshEnds: Object.fromEntries(meshEnds) } : [];
  });
}

/** The last joints whose tail can be put elsewhere: a 0.x leaf, or in 1.0 a joint whose end node moves no mesh. */
function extendableJoints(doc: VrmDocument, { joints, end }: Chain): number[] {
  if (!end) return joints.flatMap(({ node, tail }) => (tail < 0 && !isAppended(doc, node) ? node : []));
  return isBareLeaf(doc, end.node) ? joints.slice(-1).map(({ node }) => node) : [];
}

/** Through the middle of a joint's vertices, as far as they reach. */
function meshEndOf({ source, rig }: VrmDocument, node: number, vertices: number[]): Vec3 {
  const [rest, toJoint] = [restPositions(source), invert(restWorld(rig.skeleton)[node])];
  const points = vertices.map((vertex) => transformPoint(toJoint, pointAt(rest, vertex)));
  return multiplyScalar(
    normalize(points.reduce(add)),
    FIT.endReach * spreadOf(points.map((point) => length(point))).max,
  );
}
