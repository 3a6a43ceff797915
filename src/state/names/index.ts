// What the page calls the parts of a rig. Files, presets and the commands keep the raw names.

export { bodyPartName, sidelessPartName } from './body.ts';
export { boneName, jointName } from './bones.ts';
export { carrierName, colliderName, groupName } from './colliders.ts';
export { namesForRaw, partsName, rawNames } from './parts.ts';
export { isGenerated } from './raw.ts';
export { chainGroupName, chainName, chainsName, countSprings, exactName, springName } from './strands.ts';
export { capitalised, centimetres, listOf, millimetres, threeDigits } from './text.ts';
