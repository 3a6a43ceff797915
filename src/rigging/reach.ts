// How near two points of a humanoid can come to each other, in any pose that a person can take.

import type { Vec3 } from '../util/math.ts';
import { angleBetween, DEGREE, distance, maxScaleOf, positionOf, scaleOf, sub } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Rig } from '../vrm/rig.ts';
import { bodyBones, pathToRoot, restWorld } from '../vrm/skeleton.ts';

/** Degrees that each may bend in any direction, on top of any twist. Every other humanoid bone turns freely. */
const TRUNK = { spine: 45, chest: 35, upperChest: 25, neck: 50, head: 50 };

/** The nodes that can turn, and how far each bends, in radians. */
const bendsOf = memo(({ skeleton: { humanBones }, chains, constraints }: Rig) => {
  const bends = new Map([...humanBones.values()].map((node) => [node, Math.PI]));
  const trunk = Object.entries(TRUNK).map(([name, degrees]) => ({
    node: humanBones.get(name),
    bend: degrees * DEGREE,
  }));
  trunk.forEach(({ node, bend }, i) => {
    if (node === undefined) return;
    // Apps differ in which neighbour takes over the turn of a missing bone, so both do.
    let total = bend;
    for (const way of [-1, 1])
      for (let k = i + way; trunk[k] && trunk[k].node === undefined; k += way) total += trunk[k].bend;
    bends.set(node, total);
  });
  for (const { node } of [...constraints, ...chains.flatMap(({ joints }) => joints)]) bends.set(node, Math.PI);
  return bends;
});

/**
 * A lower bound on the distance between two points, each given at rest and carried by a node. The path between them
 * is a line of rigid links, with a corner at each bone that turns.
 */
export function minDistance(rig: Rig, from: Vec3, fromNode: number, to: Vec3, toNode: number): number {
  const { skeleton } = rig;
  const [worlds, bends] = [restWorld(skeleton), bendsOf(rig)];
  const [up, down] = [pathToRoot(skeleton, fromNode), pathToRoot(skeleton, toNode)];
  const isEven = (node: number) => maxScaleOf(worlds[node]) < 1.01 * Math.min(...scaleOf(worlds[node]));
  // The hips travel, and under uneven scale a link's length changes as it turns.
  if (![fromNode, toNode].every((node) => bodyBones(skeleton)[node]) || ![...up, ...down].every(isEven)) return 0;

  const cornersOn = (line: number[], other: number[], isUpward: boolean) =>
    line.flatMap((node, i) => {
      const bend = bends.get(node);
      if (bend === undefined || other.includes(node)) return [];
      const at = positionOf(worlds[node]);
      const parent = positionOf(worlds[line.slice(i + 1).find((above) => bends.has(above)) ?? node]);
      return { at, bend, twistAxis: isUpward ? sub(parent, at) : sub(at, parent) };
    });
  const corners = [...cornersOn(up, down, true), ...cornersOn(down, up, false).reverse()];
  const points = [from, ...corners.map(({ at }) => at), to];
  const links = points.slice(1).map((point, i) => distance(point, points[i]));
  const turns = corners.map(({ at, bend, twistAxis }, i) => {
    if (Math.min(links[i], links[i + 1], Math.hypot(...twistAxis)) < 1e-9) return Math.PI;
    return angleBetween(sub(at, points[i]), twistAxis) + bend + angleBetween(twistAxis, sub(points[i + 2], at));
  });
  return leastSpan(links, turns);
}

/**
 * By Cauchy's arm lemma, a run of links is no shorter than when it is bent all the way in one plane, so long as that
 * shape is convex. The links before and after the run may point straight back.
 */
function leastSpan(links: number[], turns: number[]): number {
  const total = links.reduce((sum, link) => sum + link, 0);
  let least = 0;
  for (let first = 0; first < links.length; first++) {
    let [x, y, heading, covered] = [0, 0, 0, 0];
    for (let i = first; i < links.length; i++) {
      x += links[i] * Math.cos(heading);
      y += links[i] * Math.sin(heading);
      covered += links[i];
      if (y < 0 || x * Math.sin(heading) < y * Math.cos(heading)) break;
      least = Math.max(least, Math.hypot(x, y) - (total - covered));
      heading += turns[i];
      if (!(turns[i] < Math.PI && heading < 2 * Math.PI)) break;
    }
  }
  return least;
}
