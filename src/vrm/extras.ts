import type { VrmDocument } from './document.ts';
import { LAYOUT } from './edits/draft.ts';
import { getAt, type Json, sameJson } from './json.ts';
import { allJoints } from './rig.ts';

export interface Extras {
  pointer: string;
  /** The name of the node, spring or group that holds it. Missing for the file itself. */
  owner?: string;
  value: Json;
}

/** The `extras` on the file, its springs and its nodes. */
export function extrasOf({ json, rig }: VrmDocument): Extras[] {
  const { nodes } = rig.skeleton;
  const onNodes = [...rig.colliders, ...(rig.version === '1.0' ? rig.chains.flatMap(allJoints) : [])];
  const owners: { pointer: string; name?: string }[] = [
    ...['', '/asset', '/extensions/VRMC_vrm', '/extensions/VRM', LAYOUT[rig.version].root].map((pointer) => ({
      pointer,
    })),
    ...rig.springs,
    ...rig.groups,
    ...onNodes.map(({ pointer, node }) => ({ pointer, name: nodes[node].name })),
    ...nodes.map(({ name }, index) => ({ pointer: `/nodes/${index}`, name })),
  ];
  return owners.flatMap(({ pointer, name }) => {
    const value = getAt(json, `${pointer}/extras`) ?? {};
    return sameJson(value, {}) ? [] : [{ pointer: `${pointer}/extras`, owner: name, value }];
  });
}
