// How far apart two files of one avatar put its mesh, as three.js skins it. They may be of different versions.

import { type Object3D, type SkinnedMesh, Vector3 } from 'three';
import type { Avatar } from './avatar.ts';
import { MOTIONS } from './motions.ts';
import { loadPuppet } from './puppet.ts';

const meshesOf = ({ nodes }: Avatar) =>
  [...new Set(nodes.flatMap((node) => node.getObjectsByProperty('isMesh', true)))].sort(
    (a, b) => a.id - b.id,
  ) as SkinnedMesh[];

/** Metres, with the avatar facing +Z. */
function placeOf({ toBody }: Avatar, mesh: SkinnedMesh, vertex: number) {
  const { x, y, z } = mesh.localToWorld(mesh.getVertexPosition(vertex, new Vector3()));
  return toBody.elements[0] < 0 ? new Vector3(-x, y, -z) : new Vector3(x, y, z);
}

/** The mean metres between their swinging mesh in the judge's motions, as UniVRM plays them. */
export async function gapInMotion(before: Uint8Array, after: Uint8Array, motions = MOTIONS) {
  const puppets = await Promise.all([before, after].map((bytes) => loadPuppet(bytes, 'univrm', 60)));
  const { joints } = puppets[0].avatar;
  const swings = (node: Object3D | null): boolean => !!node && (joints.has(node) || swings(node.parent));
  const cloth = meshesOf(puppets[0].avatar).flatMap(({ geometry: { index, attributes }, skeleton }, mesh) =>
    [...new Set(skeleton && index?.array)]
      .filter((i) => attributes.skinWeight.getX(i) > 0.1 && swings(skeleton.bones[attributes.skinIndex.getX(i)]))
      .map((vertex) => [mesh, vertex]),
  );
  const chosen = cloth.filter((_, i) => i % Math.ceil(cloth.length / 300) === 0);
  const [was, is] = puppets.map(({ avatar, play }) => {
    const [meshes, places] = [meshesOf(avatar), [] as Vector3[]];
    for (const motion of motions)
      for (const _ of play(motion)) places.push(...chosen.map(([i, vertex]) => placeOf(avatar, meshes[i], vertex)));
    return places;
  });
  return was.reduce((sum, place, i) => sum + place.distanceTo(is[i]), 0) / (was.length || 1);
}

/** The most metres between their vertices as modelled, and then with each morph target that a mesh has. */
export function gapAtRest(...avatars: Avatar[]) {
  const [was, is] = avatars.map(meshesOf);
  let most = was.length === is.length ? 0 : Infinity;
  for (const [i, mesh] of was.entries()) {
    const { position } = mesh.geometry.attributes;
    for (let target = -1; target < (mesh.morphTargetInfluences?.length ?? 0); target++) {
      for (const each of target < 0 ? [] : [mesh, is[i]])
        each.morphTargetInfluences?.fill(0).fill(1, target, target + 1);
      for (let vertex = 0; vertex < position.count; vertex += target < 0 ? 7 : 97)
        most = Math.max(most, placeOf(avatars[0], mesh, vertex).distanceTo(placeOf(avatars[1], is[i], vertex)));
    }
  }
  return most;
}
