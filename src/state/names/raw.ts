// Which of a file's own names are worth showing.

import { telltaleWords } from '../../measure/parts.ts';
import { memo } from '../../util/memo.ts';
import type { ColliderGroup, Rig, Spring } from '../../vrm/rig.ts';

/** What VRoid Studio, Mixamo, Rigify and other tools make up. */
export const isGenerated = (name: string) =>
  /^(J_(Bip|Sec|Adj|Opt)_|mixamorig|DEF-|ORG-|MCH-)|[0-9a-f]{8}-[0-9a-f]{4}/.test(name);

/** Whether a person wrote it to be read, as "Left braid" and unlike "HairSide_1.L" or "Bone 17". */
export const isReadable = (name: string) =>
  !isGenerated(name) && !/[_.:·]|[a-z][A-Z]/.test(name) && telltaleWords(name).length > 0;

/** The springs and collider groups that were given a name since the file was opened. It shows however it is spelt. */
export const renamedIn = memo(({ original, skeleton, springs, groups }: Rig): Set<Spring | ColliderGroup> => {
  if (!original) return new Set();
  const old = new Map([...original.springs, ...original.groups].map(({ id, name }) => [id, name]));
  const bones = new Set(skeleton.nodes.map(({ name }) => name));
  // Sway names what it makes after a bone, and what it splits off after the group and a bone.
  const isMadeUp = (name: string) => bones.has(name) || name.includes(' · ') || isGenerated(name);
  return new Set([...springs, ...groups].filter(({ id, name }) => name !== old.get(id) && !isMadeUp(name)));
});
