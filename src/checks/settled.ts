// What colliders do to the shape of an avatar that stands still.

import { drivingJoints } from '../measure/driving-joints.ts';
import { pointsByNode } from '../mesh/skin.ts';
import { worldsOf } from '../sim/pose.ts';
import { DEFAULT_RATE } from '../sim/runtimes.ts';
import { simulate } from '../sim/scenario.ts';
import { evenSample } from '../util/even-sample.ts';
import { distance, invert, transformPoint, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import type { Subject } from './check.ts';
import { bonesAtRest } from './swinging.ts';

/** Steps after which springs with the usual drag are still, and further steps that are watched for jitter. */
const [SETTLING, WATCHED] = [3 * DEFAULT_RATE, 6];
const POINTS_PER_NODE = 24;

function withoutColliders(rig: Rig): Rig {
  const springs = new Map(rig.springs.map((spring) => [spring, { ...spring, groups: [] }]));
  const chains = rig.chains.map((chain) => ({ ...chain, spring: springs.get(chain.spring) ?? chain.spring }));
  return { ...rig, springs: [...springs.values()], chains };
}

/** The nodes' world matrices in each of the last steps. */
function lastPoses(rig: Rig, { runtimeName }: Subject, count: number) {
  const simulation = simulate(rig, { motion: 'rest', runtime: runtimeName, rate: DEFAULT_RATE });
  while (simulation.frame < SETTLING) simulation.step();
  return Array.from({ length: count }, () => {
    simulation.step();
    return worldsOf(rig.skeleton, simulation.pose);
  });
}

/**
 * For each node, in metres, over the mesh at or below it: the most that colliders hold it off its modelled place, and
 * the most that it still moves in a step. Where the file has no mesh that can be read, the bones' tips stand for it.
 */
export const settledMesh = memo((subject: Subject) => {
  const { rig, doc } = subject;
  const { nodes, order } = rig.skeleton;
  const mesh = pointsByNode(doc);
  const points = mesh.size > 0 ? mesh : new Map(bonesAtRest(subject).map(({ joint, tip }) => [joint.node, [tip]]));
  const poses = lastPoses(rig, subject, WATCHED);
  const [hanging] = lastPoses(withoutColliders(rig), subject, 1);
  const [standOff, jitter] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  for (const node of order.toReversed()) {
    if (!drivingJoints(rig)[node]) continue;
    const toNode = invert(restWorld(rig.skeleton)[node]);
    for (const modelled of evenSample<Vec3>(points.get(node) ?? [], POINTS_PER_NODE)) {
      const local = transformPoint(toNode, modelled);
      const path = poses.map((worlds) => transformPoint(worlds[node], local));
      // What gravity does is meant, and so is a collider that holds hair up against it.
      const held = Math.min(distance(path[0], modelled), distance(path[0], transformPoint(hanging[node], local)));
      standOff[node] = Math.max(standOff[node], held);
      jitter[node] = Math.max(jitter[node], ...path.slice(1).map((place, step) => distance(place, path[step])));
    }
    const { parent } = nodes[node];
    if (parent < 0) continue;
    standOff[parent] = Math.max(standOff[parent], standOff[node]);
    jitter[parent] = Math.max(jitter[parent], jitter[node]);
  }
  return { standOff, jitter };
});
