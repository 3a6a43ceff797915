// The body at rest as a solid, in parts that each move as one, and the vertices whose depth in it is measured.

import { bodyOf } from '../../../sim/body.ts';
import type { Vec3 } from '../../../util/math.ts';
import { add, clamp, distance, lerp, multiplyScalar, positionOf, sub } from '../../../util/math.ts';
import { memo } from '../../../util/memo.ts';
import { spreadOf } from '../../../util/statistics.ts';
import type { Source, VrmDocument } from '../../../vrm/document.ts';
import { bodyBones, restWorld } from '../../../vrm/skeleton.ts';
import { pointAt, pointsByNode, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { type Anatomy, anatomyOf } from '../anatomy.ts';
import { isArm, isSmallBone } from '../limbs.ts';
import { DEPTH } from '../parameters.ts';
import { nearestJoints, springWeightsOf } from '../spring-weights.ts';
import type { Solid } from './solid.ts';
import { cellAt, depthIn, solidOf } from './solid.ts';

/** A piece of the body that moves as one. */
interface BodyPart {
  /** −1 for what follows no bone. */
  node: number;
  /** The humanoid bone that it is or hangs from. */
  bone?: string;
  /** A ball around it, at rest. */
  center: Vec3;
  reach: number;
}

export interface SolidBody {
  solid: Solid;
  parts: BodyPart[];
  /** Six numbers for each part: the low and high corners of a box around it at rest. */
  boxes: Float64Array;
  /** For each vertex of the body, the two parts that move it most, and the second's share. */
  firstPart: Uint16Array;
  secondPart: Uint16Array;
  secondShare: Float32Array;
  /** The vertices that swing and can be seen to clip, and for each the node of the joint that moves it most. */
  vertices: Uint32Array;
  joints: Int32Array;
  /** The hips' height in metres. The lengths in `DEPTH` are shares of it. */
  size: number;
}

const solidBodies = memo(buildSolidBody);

export const solidBodyOf = (doc: VrmDocument): SolidBody => solidBodies(anatomyOf(doc));

/** With no humanoid, each node that has mesh on it is a part. */
function partsIn(source: Source, jointOf: Int32Array) {
  const { skeleton, constraints } = source.rig;
  const bones = [...skeleton.humanBones].filter(([name]) => !isSmallBone(name)).map(([, node]) => node);
  const own = new Set(
    [-1, ...(bones.length > 0 ? bones : pointsByNode(source).keys()), ...constraints.map(({ node }) => node)]
      .filter((node) => !(jointOf[node] >= 0))
      .slice(0, DEPTH.maxParts),
  );
  const nodes = [...own];
  const partOf = new Int32Array(skeleton.nodes.length);
  for (const node of skeleton.order)
    partOf[node] = own.has(node) ? nodes.indexOf(node) : (partOf[skeleton.nodes[node].parent] ?? 0);
  return { nodes, partOf };
}

function buildSolidBody({ source, chains, joints: swinging }: Anatomy): SolidBody {
  const { rig } = source;
  const { skeleton } = rig;
  const surface = surfaceOf(source);
  const { slots, weights, bones, triangles } = surface;
  const rest = restPositions(source);
  const count = rest.length / 3;
  const { size } = bodyOf(rig);
  const jointOf = nearestJoints(rig, swinging);
  const { nodes, partOf } = partsIn(source, jointOf);

  const { springWeights: swing, vertexJoints } = springWeightsOf(source, chains, DEPTH.faintPeak);
  const [firstPart, secondPart, secondShare] = [
    new Uint16Array(count),
    new Uint16Array(count),
    new Float32Array(count),
  ];
  const shares = new Float32Array(nodes.length);
  for (let vertex = 0; vertex < count; vertex++) {
    const own: number[] = [];
    for (let i = 4 * vertex; i < 4 * vertex + 4 && weights[i] > 0; i++) {
      const { node } = bones[slots[i]];
      if (shares[partOf[node]] === 0) own.push(partOf[node]);
      shares[partOf[node]] += weights[i];
    }
    const [first = 0, second = first] = own.sort((a, b) => shares[b] - shares[a]);
    [firstPart[vertex], secondPart[vertex]] = [first, second];
    secondShare[vertex] = first === second ? 0 : shares[second] / (shares[first] + shares[second]);
    for (const part of own) shares[part] = 0;
  }

  const body: number[] = [];
  for (let t = 0; t < triangles.length; t += 3) {
    const corners = [triangles[t], triangles[t + 1], triangles[t + 2]];
    if (corners.every((vertex) => swing[vertex] < DEPTH.bodyWeight)) body.push(...corners);
  }
  const restOf = (vertex: number) => pointAt(rest, vertex);
  const bodyVertices = [...new Set(body)];
  // Mesh far from every bone is scenery or debris.
  const [lowest, highest] = boundsOf(
    [...skeleton.humanBones.values(), ...swinging].flatMap((node) =>
      restWorld(skeleton)[node] ? [positionOf(restWorld(skeleton)[node])] : [],
    ),
  );
  const [low, high] = boundsOf(bodyVertices.map(restOf)).map(
    (corner) =>
      corner.map((value, axis) =>
        clamp(value, lowest[axis] - DEPTH.meshReach * size, highest[axis] + DEPTH.meshReach * size),
      ) as Vec3,
  );
  const solid = solidOf(rest, Uint32Array.from(body), low, high, DEPTH.cell * size);

  // A coarse mesh has long triangles, so a part takes in every corner of those that it has a corner of.
  const members = nodes.map(() => new Set<number>());
  body.forEach((vertex, i) => {
    for (let corner = i - (i % 3); corner < i - (i % 3) + 3; corner++) members[firstPart[vertex]].add(body[corner]);
  });
  const boxes = new Float64Array(6 * nodes.length);
  const parts = nodes.map((node, part): BodyPart => {
    const points = [...members[part]].map(restOf);
    const [from, to] = boundsOf(points);
    const margin = multiplyScalar([1, 1, 1], 1.5 * solid.cell);
    boxes.set([...sub(from, margin), ...add(to, margin)], 6 * part);
    const center = lerp(from, to, 0.5);
    const reach = points.reduce((most, point) => Math.max(most, distance(point, center) + solid.cell), -Infinity);
    return { node, bone: bodyBones(skeleton)[node], center, reach };
  });

  // Hair roots, and whatever else is modelled inside the body, are meant to be there. What lies in a T-posed arm is not.
  const isTucked = (vertex: number) => {
    const point = restOf(vertex);
    return depthIn(solid, ...point) > 0 && !isArm(parts[firstPart[solid.owners[cellAt(solid, ...point)]]]?.bone);
  };
  const vertices = Uint32Array.from(new Set(triangles))
    .sort()
    .filter((vertex) => swing[vertex] >= DEPTH.clothWeight && !isTucked(vertex));
  return {
    solid,
    parts,
    boxes,
    firstPart,
    secondPart,
    secondShare,
    vertices,
    joints: Int32Array.from(vertices, (vertex) => vertexJoints[vertex]),
    size,
  };
}

function boundsOf(points: Vec3[]): [low: Vec3, high: Vec3] {
  const finite = points.filter((point) => point.every(Number.isFinite));
  const spreads = [0, 1, 2].map((axis) => spreadOf(finite.length > 0 ? finite.map((point) => point[axis]) : [0]));
  return [spreads.map(({ min }) => min) as Vec3, spreads.map(({ max }) => max) as Vec3];
}
