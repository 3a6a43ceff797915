// Scales a preset to a body of another size.

import { sumBy } from '../util/arrays.ts';
import { distance, multiplyScalar, roundToFloat, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { worldScaleOf } from '../vrm/skeleton.ts';
import type { Preset, PresetBone, PresetCollider, PresetSpring } from './format.ts';
import { type BoneMatch, matchBones } from './match-bones.ts';
import { restingPlace, roundToMicrometres, storable } from './space.ts';
import type { Noter } from './words.ts';

/** Two sizes within this share of each other are the same. */
const SAME_SIZE = 0.02;
/** Metres. A shorter bone says nothing of the body's size. */
const SHORTEST = 0.01;

const isAbout = (ratio: number, wanted: number) => Math.abs(ratio - wanted) <= SAME_SIZE * wanted;

/** The median growth of the humanoid bones, so that higher heels or a longer neck alone change nothing. */
function growthOf(rig: Rig, preset: Preset, bones: BoneMatch): number {
  const above = new Map<string | undefined, PresetBone | undefined>();
  const ratios = preset.bones.flatMap((bone) => {
    const parent = above.get(bone.parent);
    const node = rig.skeleton.humanBones.get(bone.humanoid ?? '');
    above.set(bone.id, node === undefined ? parent : bone);
    if (node === undefined) return [];
    const before = distance(bone.position, parent?.position ?? [0, 0, 0]);
    const now = distance(
      restingPlace(rig, node),
      parent ? restingPlace(rig, bones.nodeOf(parent.id) as number) : [0, 0, 0],
    );
    return Math.min(before, now) > SHORTEST ? now / before : [];
  });
  return Number((ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? 1).toPrecision(4));
}

/** How much longer a spring's own bones are here, or NaN where too few of them match. */
function strandGrowth(rig: Rig, bones: BoneMatch, spring: PresetSpring): number {
  const links = [...spring.bones.slice(1), spring.end ?? []].flat().flatMap((id) => {
    const { parent, position } = bones.boneOf(id);
    const [from, to] = [bones.nodeOf(parent), bones.nodeOf(id)];
    // Helper nodes come with the preset, and must not change the answer once they are there.
    if (parent === undefined || bones.roleOf(id) || bones.pastPivot(parent) !== parent) return [];
    if (from === undefined || to === undefined) return [];
    const before = distance(position, bones.boneOf(parent).position);
    return { before, now: distance(restingPlace(rig, from), restingPlace(rig, to)) };
  });
  return sumBy(links, ({ now }) => now) / sumBy(links, ({ before }) => before);
}

/**
 * Lengths follow the body. Stiffness and gravity move a tail by metres a second, so on a strand that grew with the
 * body they grow too, and it swings through the same angles.
 */
export function sizedFor(rig: Rig, preset: Preset, note: Noter): Preset {
  const bones = matchBones(rig, preset);
  const growth = growthOf(rig, preset, bones);
  if (isAbout(growth, 1)) return preset;
  note('preset.resized', `${Math.round(100 * growth)}%`);
  const amount = (value: number) => roundToFloat(storable(value * growth));
  const curve = (value?: number | number[]) => (Array.isArray(value) ? value.map(amount) : value && amount(value));
  const place = (point: Vec3) => roundToMicrometres(multiplyScalar(point, growth));

  function springOf(spring: PresetSpring): PresetSpring {
    const root = bones.pastPivot(spring.bones[0]);
    const node = bones.nodeOf(root);
    const grown = strandGrowth(rig, bones, spring);
    const forces = (Number.isNaN(grown) || isAbout(grown, growth)) && {
      stiffness: curve(spring.stiffness),
      gravityPower: curve(spring.gravityPower),
    };
    // UniVRM scales a 0.x hit radius with its node.
    const isScaledByNode =
      rig.version === '0.x' &&
      node !== undefined &&
      isAbout(worldScaleOf(rig.skeleton, node) / (bones.boneOf(root).scale ?? 1), growth);
    return { ...spring, ...forces, hitRadius: isScaledByNode ? spring.hitRadius : curve(spring.hitRadius) };
  }
  function colliderOf(collider: PresetCollider): PresetCollider {
    const offset = place(collider.offset);
    if (collider.shape === 'plane') return { ...collider, offset };
    const round = { ...collider, offset, radius: amount(collider.radius) };
    return round.shape === 'capsule' ? { ...round, tail: place(round.tail) } : round;
  }
  return {
    ...preset,
    springs: preset.springs.map(springOf),
    colliderGroups: preset.colliderGroups.map((group) => ({ ...group, colliders: group.colliders.map(colliderOf) })),
    bones: preset.bones.map((bone) => ({ ...bone, position: place(bone.position) })),
  };
}
