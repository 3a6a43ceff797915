// What the avatar sits on in Sit. It is small and round, so that a skirt hangs clear of it.

import { CylinderGeometry, Group, Mesh, MeshLambertMaterial } from 'three';
import { bodyOf } from '../sim/body.ts';
import { SEAT } from '../sim/motions/posture.ts';
import { proportionsOf } from '../sim/motions/proportions.ts';
import { add, transformPoint, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';

/** Leg lengths: the seat's radius and thickness, and how far it lies below and before the hip joints. */
const [RADIUS, THICKNESS, BELOW, BEFORE] = [0.14, 0.035, 0.115, 0.05];

const [disc, wood] = [
  new CylinderGeometry(1, 1, 1, 32).translate(0, -0.5, 0),
  new MeshLambertMaterial({ color: '#9a8570' }),
];

export function stoolOf(rig: Rig): Group {
  const body = bodyOf(rig);
  const { leg, thighShare, hips, legs } = proportionsOf(body);
  const moved: Vec3 = [
    -legs[0].socket[0],
    (SEAT.up * thighShare - BELOW) * leg,
    (SEAT.forward * thighShare + BEFORE) * leg,
  ];
  const top = add(add(hips, legs[0].socket), moved);
  const height = (top[1] - legs[0].ankle[1] - legs[0].heel[1]) / leg;
  const stool = new Group();
  for (const [radius, thickness, y] of [
    [RADIUS, THICKNESS, 0],
    [0.025, height, 0],
    [0.8 * RADIUS, 0.02, 0.02 - height],
  ]) {
    const part = new Mesh(disc, wood);
    part.scale.set(radius, thickness, radius);
    stool.add(part.translateY(y));
  }
  stool.position.fromArray(transformPoint(body.toFile, top));
  stool.scale.setScalar(leg);
  return stool;
}
