// Which of a file's own names are worth showing.

import { telltaleWords } from '../../tune/chain-groups.ts';

/** What VRoid Studio, Mixamo, Rigify and other tools make up. */
export const isGenerated = (name: string) =>
  /^(J_(Bip|Sec|Adj|Opt)_|mixamorig|DEF-|ORG-|MCH-)|[0-9a-f]{8}-[0-9a-f]{4}/.test(name);

/** Whether a person wrote it to be read, as "Left braid" and unlike "HairSide_1.L" or "Bone 17". */
export const isReadable = (name: string) =>
  !isGenerated(name) && !/[_.:·]|[a-z][A-Z]/.test(name) && telltaleWords(name).length > 0;
