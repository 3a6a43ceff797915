// Sorts an avatar's triangles into what swings and what it can cut through.

import type { Object3D } from 'three';
import type { Avatar } from './avatar.ts';
import type { Face, Surface } from './surface.ts';

/** `other` is what swings and is neither hair nor a skirt, such as a sleeve, a ribbon or a tail. */
const SWINGING = ['hair', 'skirt', 'other'] as const;
export type Part = (typeof SWINGING)[number] | 'body' | 'arms' | 'stillHair';

/** The spring weight from which mesh counts as swinging. */
const SWING_WEIGHT = 0.2;
/** Vertices in the same cell of this size, in metres, are one point that a texture seam has split. */
const WELD = 1e-5;

const BUST = /bust|breast|boob|oppai|mune|胸/i;
/** VRoid's springs that shake a limb's own flesh. An arm is no cloth, and a thigh can be bared. */
const FLESH = /J_Sec_._(Upper|Lower)(Arm|Leg)/;
const TAIL = /tail|shippo|sippo|尻尾|しっぽ/i;
const HAIR = /hair|kami|髪/i;

/** What a node's mesh belongs to. `head` is the still mesh of the head, which may turn out to be hair. */
function partOfNode(node: Object3D, { bones, joints }: Avatar): Part | 'head' {
  const path = [node];
  node.traverseAncestors((above) => path.push(above));
  const under = (bone: string) => path.includes(bones.get(bone) as Object3D);
  const names = path.filter((at) => joints.has(at)).map((joint) => `${joint.name} ${joints.get(joint)}`);
  if (names.length === 0 || BUST.test(names.join()) || FLESH.test(path[0].name)) {
    if (under('leftUpperArm') || under('rightUpperArm')) return 'arms';
    return under('head') ? 'head' : 'body';
  }
  if (under('head')) return 'hair';
  const isHigh = ['chest', 'neck', 'leftUpperArm', 'rightUpperArm'].some(under);
  return isHigh || TAIL.test(names.join()) ? 'other' : 'skirt';
}

/** For each vertex, the first vertex at the same place. */
function weld({ vertices, points }: Surface): number[] {
  const firsts = new Map<string, number>();
  return vertices.map((_, vertex) => {
    const key = [0, 1, 2].map((axis) => Math.round(points[3 * vertex + axis] / WELD)).join();
    if (!firsts.has(key)) firsts.set(key, vertex);
    return firsts.get(key) ?? vertex;
  });
}

/** Gives a function from a face to a number that it shares with every face joined to it. */
function islandsOf(faces: Face[], welded: number[]): (face: Face) => number {
  const parents = [...welded];
  function rootOf(vertex: number) {
    let at = vertex;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }
  for (const { corners } of faces) for (const corner of corners) parents[rootOf(corner)] = rootOf(corners[0]);
  return ({ corners }) => rootOf(corners[0]);
}

/** The surface must be in its modelled pose. */
export function sortIntoParts(avatar: Avatar, surface: Surface) {
  const { faces, vertices } = surface;
  const nodeParts = avatar.nodes.map((node) => partOfNode(node, avatar));
  function weightIn(parts: readonly string[], corners: number[]) {
    let sum = 0;
    for (const corner of corners) {
      for (const { node, weight } of vertices[corner].influences) if (parts.includes(nodeParts[node])) sum += weight;
    }
    return sum / corners.length;
  }
  const swings = (corners: number[]) => weightIn(SWINGING, corners) >= SWING_WEIGHT;

  const parts: Record<Part, Face[]> = { hair: [], skirt: [], other: [], body: [], arms: [], stillHair: [] };
  const still: Face[] = [];
  for (const face of faces) {
    const weights = SWINGING.map((part) => weightIn([part], face.corners));
    (swings(face.corners) ? parts[SWINGING[weights.indexOf(Math.max(...weights))]] : still).push(face);
  }

  const welded = weld(surface);
  const islandOf = islandsOf(faces, welded);
  const hairIslands = new Set(parts.hair.map(islandOf));
  for (const face of still) {
    const isOnHead = weightIn(['head', 'hair'], face.corners) >= 0.5;
    if (isOnHead && (HAIR.test(face.material.name) || hairIslands.has(islandOf(face)))) parts.stillHair.push(face);
    else parts[weightIn(['arms'], face.corners) >= 0.5 ? 'arms' : 'body'].push(face);
  }

  const drawnCorners = ({ corners, material }: Face) =>
    corners.filter((i) => material.isDrawn(vertices[i].u, vertices[i].v));
  const swingingIn = (chosen: Face[]) =>
    [...new Set(chosen.flatMap(drawnCorners))].filter((vertex) => swings([vertex]));
  return {
    parts,
    /** These two leave out the vertices that alpha cuts away. */
    swingingVertices: swingingIn(SWINGING.flatMap((part) => parts[part])),
    skirtVertices: swingingIn(parts.skirt),
    /** Whether two faces share a corner. */
    areJoined: (a: Face, b: Face) => a.corners.some((i) => b.corners.some((j) => welded[i] === welded[j])),
  };
}
