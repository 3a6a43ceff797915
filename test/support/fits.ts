// What every fit promises, checked on the files' own JSON and bytes. Nothing here uses src.
import { Matrix4, Quaternion, Vector3 } from 'three';
import { expect } from 'vitest';
import { sameBytes, unpackGlb, validatorErrors } from './files.ts';

/** Each node's world matrix at rest, as sixteen numbers. */
function restPoses({ nodes }): number[][] {
  const parents = new Map<number, number>(
    nodes.flatMap(({ children = [] }, node) => children.map((child) => [child, node])),
  );
  function worldOf(node: number): Matrix4 {
    const { matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = nodes[node];
    const local = matrix
      ? new Matrix4().fromArray(matrix)
      : new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));
    return parents.has(node) ? local.premultiply(worldOf(parents.get(node))) : local;
  }
  return nodes.map((_, node) => worldOf(node).elements);
}

function collidersOf({ extensions: { VRM, VRMC_springBone } }): object[] {
  const groups = VRM?.secondaryAnimation.colliderGroups;
  return (
    groups?.flatMap(({ node, colliders }) => colliders.map((each) => ({ node, ...each }))) ??
    VRMC_springBone?.colliders ??
    []
  );
}

/** Only springs, colliders and helper nodes differ, and the validator finds nothing new. */
export async function expectSameModel(original: Uint8Array, fitted: Uint8Array) {
  const [before, after] = [original, fitted].map(unpackGlb);
  expect(sameBytes(after.chunks[0].data, before.chunks[0].data), 'the mesh data is the same').toBe(true);
  const model = ({ nodes: _, extensions: { VRM, VRMC_springBone: __, ...others }, ...rest }) => ({
    ...rest,
    ...others,
    VRM: { ...VRM, secondaryAnimation: undefined },
  });
  expect(model(after.json)).toEqual(model(before.json));

  const [was, is] = [before, after].map(({ json }) => restPoses(json));
  const moved = was.flatMap((world, node) =>
    world.some((value, i) => Math.abs(value - is[node][i]) > 1e-9) ? node : [],
  );
  expect(moved, 'the nodes whose rest pose moved').toEqual([]);
  const known = await validatorErrors(original);
  expect((await validatorErrors(fitted)).filter((error) => !known.includes(error))).toEqual([]);
}

/** The author's colliders, groups, wiring, chains and values are all as they were. */
export function expectOnlyNewColliders(original: Uint8Array, fitted: Uint8Array) {
  const [before, after] = [original, fitted].map((bytes) => unpackGlb(bytes).json);
  const springBonesOf = ({ extensions }) => extensions.VRM?.secondaryAnimation ?? extensions.VRMC_springBone;
  const [colliderCount, groupCount] = [collidersOf(before).length, springBonesOf(before).colliderGroups?.length ?? 0];
  function authored(json) {
    const { boneGroups, springs = boneGroups, colliderGroups: groups = [] } = springBonesOf(json);
    return {
      colliders: collidersOf(json).slice(0, colliderCount),
      groups: groups.slice(0, groupCount),
      springs: springs.map(({ colliderGroups = [], ...rest }) => ({
        ...rest,
        wiring: colliderGroups.filter((group) => group < groupCount),
      })),
    };
  }
  expect(authored(after)).toEqual(authored(before));
}

/** The limits that hold on any avatar, in every mode. */
export function expectNoWorse({ before, after, swingKept, skirtSwingMm, shiftMm }) {
  expect(after.cutCm, 'the cut').toBeLessThanOrEqual(Math.max(1.05 * before.cutCm, before.cutCm + 0.3));
  expect(after.baredCm2, 'the bared area').toBeLessThanOrEqual(Math.max(1.1 * before.baredCm2, before.baredCm2 + 10));
  expect(after.tangleCm, 'the tangle').toBeLessThanOrEqual(before.tangleCm + 2);
  expect(after.stretch, 'the stretch').toBeLessThanOrEqual(before.stretch + 0.02);
  expect(after.riseCm, 'the rise').toBeLessThanOrEqual(Math.max(15, before.riseCm + 1));
  expect(swingKept.hair, 'the hair’s swing').toBeGreaterThan(0.7);
  expect(swingKept.hair, 'the hair’s swing').toBeLessThan(1.5);
  expect(Math.max(swingKept.skirt / 0.6, skirtSwingMm / 20), 'the skirt’s swing').toBeGreaterThan(1);
  expect(shiftMm, 'the shift').toBeLessThan(10);
}
