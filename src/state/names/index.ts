// What the page calls the parts of a rig. Files, presets and the commands keep the raw names.

export { humanBoneName, sidelessBoneName } from './body.ts';
export { boneName, jointName } from './bones.ts';
export { carrierName, colliderName, groupName } from './colliders.ts';
export { itemsName, namesForRaw, rawNames } from './items.ts';
export { isGenerated } from './raw.ts';
export { chainName, chainsName, countSprings, exactName, partName, springName } from './strands.ts';
export { capitalised, centimetres, listOf, millimetres, threeDigits } from './text.ts';
