// An avatar in the real three-vrm, with its meshes as three.js loads them.

import { Matrix4, type Mesh, type Object3D, type SkinnedMesh, Vector3 } from 'three';
import { bodyOf } from '../../src/sim/body.ts';
import type { Motion } from '../../src/sim/motions/motion.ts';
import { POSE, ROTATION, restPose, travelSlot } from '../../src/sim/pose.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { loadScene } from '../support/three-vrm.ts';

export const RATE = 60;
/** Seconds before a motion starts, in the first half of which the body leaves its rest pose. */
const LEAD_IN = 1.5;
const SETTLING = 4;
/** A bust swings, but counts as body. */
const BUST = /bust|breast|boob|胸/i;

interface Vertex {
  point: Vector3;
  shares: { slot: number; weight: number }[];
}

function meshesIn(scene: Object3D) {
  const slots: { bone: Object3D; bind: Matrix4; matrix: Matrix4 }[] = [];
  const vertices: Vertex[] = [];
  const corners: number[] = [];
  const firsts = new Map<string, number>();
  const ids = new Map<unknown, number>();
  const idOf = (thing: unknown) => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  scene.traverse((object) => {
    if (!(object as Mesh).isMesh) return;
    const { geometry, skeleton } = object as SkinnedMesh;
    const { position, skinIndex, skinWeight } = geometry.attributes;
    // The primitives of a mesh often share one list of vertices.
    const key = `${idOf(position)} ${idOf(skeleton ?? object)}`;
    const first = firsts.get(key) ?? vertices.length;
    for (let i = 0; i < (geometry.index ?? position).count; i++) corners.push(first + (geometry.index?.getX(i) ?? i));
    if (firsts.has(key)) return;
    firsts.set(key, first);
    const base = slots.length;
    for (const [i, bone] of (skeleton?.bones ?? [object]).entries())
      slots.push({ bone, bind: skeleton?.boneInverses[i] ?? new Matrix4(), matrix: new Matrix4() });
    for (let i = 0; i < position.count; i++) {
      const shares = skeleton
        ? [0, 1, 2, 3].map((k) => ({
            slot: base + skinIndex.getComponent(i, k),
            weight: skinWeight.getComponent(i, k),
          }))
        : [{ slot: base, weight: 1 }];
      vertices.push({
        point: new Vector3().fromBufferAttribute(position, i),
        shares: shares.filter(({ weight }) => weight > 0),
      });
    }
  });
  return { slots, vertices, corners };
}

export async function loadPuppet(bytes: Uint8Array) {
  const { scene, nodes, springs, constraints } = await loadScene(bytes, { threeVrm: true });
  const { rig } = openDocument(bytes);
  const body = bodyOf(rig);
  const { slots, vertices, corners } = meshesIn(scene);
  const joints = [...springs.joints]
    .map(({ bone }) => bone)
    .filter((bone) => nodes.includes(bone) && !BUST.test(bone.name));
  const swinging = new Set<Object3D>();
  for (const joint of joints) joint.traverse((below) => swinging.add(below));
  const humanoid = [...rig.skeleton.humanBones.values()];
  const rest = restPose(rig.skeleton);
  const moved = new Vector3();
  const sum = new Vector3();

  function place(object: Object3D, pose: Float64Array, slot: number) {
    object.position.fromArray(pose, slot * POSE);
    if (!swinging.has(object)) object.quaternion.fromArray(pose, slot * POSE + ROTATION);
  }
  function show(pose: Float64Array) {
    for (const node of humanoid) place(nodes[node], pose, node);
    place(scene, pose, travelSlot(pose));
    constraints?.update();
  }
  function step(pose: Float64Array) {
    show(pose);
    springs.update(1 / RATE);
  }
  function restart(pose: Float64Array) {
    show(pose);
    scene.updateMatrixWorld(true);
    springs.reset();
    scene.updateMatrixWorld(true);
  }

  return {
    corners,
    joints,
    size: body.size,
    colliders: rig.colliders.length,
    /** For each vertex, the share of it that springs move. */
    swings: vertices.map(({ shares }) =>
      shares.reduce((all, { slot, weight }) => all + (swinging.has(slots[slot].bone) ? weight : 0), 0),
    ),
    /** Writes these vertices' places in the world into `out`. */
    skin(chosen: Iterable<number>, out: Float32Array) {
      scene.updateMatrixWorld();
      for (const { bone, bind, matrix } of slots) matrix.multiplyMatrices(bone.matrixWorld, bind);
      for (const vertex of chosen) {
        const { point, shares } = vertices[vertex];
        sum.set(0, 0, 0);
        for (const { slot, weight } of shares)
          sum.addScaledVector(moved.copy(point).applyMatrix4(slots[slot].matrix), weight);
        sum.toArray(out, 3 * vertex);
      }
    },
    settle() {
      restart(rest);
      for (let frame = 0; frame < SETTLING * RATE; frame++) step(rest);
    },
    /** Yields each frame's number, from 0 on. */
    *play(motion: Motion) {
      const pose = rest.slice();
      for (let frame = -LEAD_IN * RATE; frame <= motion.duration * RATE; frame++) {
        const eased = 2 + (2 * frame) / (LEAD_IN * RATE);
        motion.pose(body, frame / RATE, pose);
        if (eased < 1) body.ease(pose, eased * eased * (3 - 2 * eased));
        if (eased === 0) restart(pose);
        else step(pose);
        if (frame >= 0) yield frame;
      }
    },
  };
}

export type Puppet = Awaited<ReturnType<typeof loadPuppet>>;
