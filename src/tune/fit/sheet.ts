// A leg that has gone right through a skirt leaves no vertex inside it, so depth alone would call that a success. Here
// the chains are laced into a sheet, and the legs' bones are tested against it.

import { Ray, Vector3 } from 'three';
import { MATRIX } from '../../sim/solver/memory.ts';
import type { Solver } from '../../sim/solver/solver.ts';
import type { Vec3 } from '../../util/math.ts';
import { positionOf, sub, transformPoint } from '../../util/math.ts';
import type { Joint, Rig } from '../../vrm/rig.ts';
import { rootOf } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { ChainKind } from '../chain-groups.ts';
import { chainGroupsOf } from '../chain-groups.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { PLACEMENT, through } from '../clipping/posed-body.ts';
import { tailOnBone, tipJoint } from '../driving-joints.ts';

/** Two chains further apart than this many times the usual have an opening between them, such as a coat's front. */
const OPENING = 2.2;

export const isSheet = (kind: ChainKind | undefined) => kind === 'skirt' || kind === 'coat';

/** Gives a way to count the leg bones that pierce the rig's skirt or coat, or nothing if it has none. */
export function piercingCounter(
  rig: Rig,
  anatomy: Anatomy,
): ((solver: Solver, placements: Float64Array) => number) | undefined {
  const { skeleton } = rig;
  const placeOf = (node: number) => positionOf(restWorld(skeleton)[node]);
  const legs = ['left', 'right'].flatMap((side) =>
    [
      ['UpperLeg', 'LowerLeg'],
      ['LowerLeg', 'Foot'],
    ].flatMap((names) => {
      const [from, to] = names.map((name) => skeleton.humanBones.get(side + name));
      return from === undefined || to === undefined
        ? []
        : { at: anatomy.partOf[from] * PLACEMENT, from: placeOf(from), to: placeOf(to) };
    }),
  );
  const chains = chainGroupsOf(rig).flatMap(({ kind, chains: own }) => (isSheet(kind) ? own : []));
  if (legs.length === 0 || chains.length < 4) return undefined;

  const middle = placeOf(skeleton.humanBones.get('hips') ?? rootOf(chains[0]));
  const ribs = chains
    .map((chain) => {
      const tip = tipJoint(chain) as Joint;
      const joints = chain.joints.slice(0, chain.joints.indexOf(tip) + 1);
      const knots = [
        { node: joints[0].node, local: [0, 0, 0] as Vec3 },
        ...joints.map((joint) => ({ node: joint.node, local: tailOnBone(rig, joint) })),
      ];
      const [x, , z] = sub(transformPoint(restWorld(skeleton)[tip.node], tailOnBone(rig, tip)), middle);
      return { knots: knots.map((knot) => ({ ...knot, point: new Vector3() })), bearing: Math.atan2(x, z) };
    })
    .sort((a, b) => a.bearing - b.bearing);

  const triangles = ribs.flatMap(({ knots, bearing }, i) => {
    const next = ribs[(i + 1) % ribs.length];
    if ((next.bearing - bearing + 2 * Math.PI) % (2 * Math.PI) > (OPENING * 2 * Math.PI) / ribs.length) return [];
    const at = (line: typeof knots, k: number) => line[Math.min(k, line.length - 1)].point;
    return Array.from({ length: Math.max(knots.length, next.knots.length) - 1 }, (_, k) => [
      [at(knots, k), at(next.knots, k), at(knots, k + 1)],
      [at(next.knots, k), at(next.knots, k + 1), at(knots, k + 1)],
    ]).flat();
  });
  const knots = ribs.flatMap((rib) => rib.knots);
  const [ray, hit] = [new Ray(), new Vector3()];

  return ({ memory: { world } }, placements) => {
    for (const {
      node,
      local: [x, y, z],
      point,
    } of knots) {
      const m = node * MATRIX;
      point.x = world[m] * x + world[m + 3] * y + world[m + 6] * z + world[m + 9];
      point.y = world[m + 1] * x + world[m + 4] * y + world[m + 7] * z + world[m + 10];
      point.z = world[m + 2] * x + world[m + 5] * y + world[m + 8] * z + world[m + 11];
    }
    return legs.filter(({ at, from, to }) => {
      ray.origin.fromArray(through(placements, at, from));
      const squared = ray.direction
        .fromArray(through(placements, at, to))
        .sub(ray.origin)
        .lengthSq();
      ray.direction.normalize();
      return triangles.some(
        (corners) =>
          ray.intersectTriangle(corners[0], corners[1], corners[2], false, hit) &&
          hit.distanceToSquared(ray.origin) < squared,
      );
    }).length;
  };
}
