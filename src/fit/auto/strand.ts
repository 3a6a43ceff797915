// A bone with all that hangs under it, measured as something that might swing.

import { quantile, sumBy } from '../../util/arrays.ts';
import { add, cross, distance, dot, length, multiplyScalar, normalize, sub, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { bodyBones, subtree } from '../../vrm/skeleton.ts';
import { AUTO } from './parameters.ts';
import { placeOf, type Vertex, verticesByNode } from './skin.ts';

export interface Strand {
  root: number;
  nodes: number[];
  /** The humanoid bone that it hangs from. */
  bone: string;
  /** How many of its bones move mesh. */
  boneCount: number;
  vertices: Vertex[];
  start: Vec3;
  /** The middle of its mesh, and the unit direction to that from its start. */
  middle: Vec3;
  direction: Vec3;
  /** How far its mesh reaches from its start. */
  reach: number;
  /** The mesh's root mean square distance from the line through its middle, and the same in its thinnest direction. */
  spread: number;
  thickness: number;
  /** The other nodes that move the pieces of mesh that it is in. */
  sharers: Set<number>;
}

/** Directions across a strand in which its thickness is tried. */
const TRIED = 8;

/** `nodes` are those whose mesh counts. */
export function strandAt(doc: VrmDocument, root: number, nodes = subtree(doc.rig.skeleton, root)): Strand {
  const { rig } = doc;
  const { verticesOf, movers } = verticesByNode(doc);
  const vertices = nodes.flatMap(verticesOf);
  const total = sumBy(vertices, ({ weight }) => weight) || 1;
  const start = placeOf(rig, root);
  const middle = vertices.reduce<Vec3>(
    (sum, { point, weight }) => add(sum, multiplyScalar(point, weight / total)),
    [0, 0, 0],
  );
  const direction = normalize(sub(middle, start));
  const rootMeanSquare = (amountOf: (offset: Vec3) => number) =>
    Math.sqrt(sumBy(vertices, ({ point, weight }) => weight * amountOf(sub(point, middle)) ** 2) / total);
  const across = normalize(cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const widths = Array.from({ length: TRIED }, (_, i) => {
    const angle = (Math.PI * i) / TRIED;
    const way = add(multiplyScalar(across, Math.cos(angle)), multiplyScalar(cross(direction, across), Math.sin(angle)));
    return rootMeanSquare((offset) => dot(offset, way));
  });
  const own = new Set(nodes);
  const pieces = new Set(vertices.map(({ piece }) => piece));
  return {
    root,
    nodes,
    bone: bodyBones(rig.skeleton)[root] ?? '',
    boneCount: nodes.filter((node) => verticesOf(node).length > 0).length,
    vertices,
    start,
    middle,
    direction,
    reach:
      quantile(
        vertices.map(({ point }) => distance(point, start)),
        AUTO.reachQuantile,
      ) || 0,
    spread: rootMeanSquare((offset) => length(cross(offset, direction))),
    thickness: Math.min(...widths),
    sharers: new Set([...pieces].flatMap((piece) => [...(movers.get(piece) ?? [])]).filter((node) => !own.has(node))),
  };
}
