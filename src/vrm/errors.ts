import { fillTemplate, type TemplateValues } from '../util/template.ts';

/** Why a file is refused: each text names the cause and the next step. */
export const REFUSALS = {
  empty: 'The file is empty. Download or export it again.',
  cutOff:
    'The file is cut off: it needs {needed} bytes but has {size}. Download or copy it again, and let that finish.',
  lfs: 'This is a Git LFS pointer, not the avatar itself. Run "git lfs pull", or use the download button on the file\'s page.',
  html: "This is a web page saved under an avatar's name. Open the link in a browser and use its download button.",
  zip: 'This is a ZIP archive. Unpack it and open the .vrm file inside.',
  vroid: 'This is a VRoid Studio project. Open it in VRoid Studio and export it as VRM.',
  fbx: 'This is an FBX model. Convert it to VRM with UniVRM or the VRM add-on for Blender. As a motion, it must be exported with its animation.',
  pmx: 'This is an MMD model (PMX or PMD). Convert it to VRM with the VRM add-on for Blender.',
  unitypackage:
    'This is a Unity package or another gzip archive. Import it into Unity and export the avatar with UniVRM.',
  unknown: 'This is not a VRM file. Choose a .vrm exported from VRoid Studio, UniVRM or Blender.',
  glbVersion: 'This is a glTF {version} file, and VRM is built on glTF 2. Export the avatar again as VRM.',
  noJson: 'The file is damaged: it does not start with its JSON part. Export the avatar again.',
  badJson: 'The file is damaged: its JSON cannot be read ({detail}). Export the avatar again.',
  noVrm:
    'This is a plain glTF model with no VRM data. An optimiser may have stripped it: open the original .vrm instead.',
  motion: 'This is a VRM animation (.vrma), not an avatar. Open a .vrm first.',
  notMotion:
    'This is not a motion that Sway reads. Choose a .vrma, .bvh, .fbx, .vmd, or a glTF with animations. A BVH in UTF-16 needs its byte-order mark.',
  motionNone: 'The file has no animation. Export it again with its animation included.',
  motionCutOff: 'The motion is cut off. Download or copy it again, and let that finish.',
  motionCamera: 'This VMD moves only the camera. Choose the motion for the model, which usually comes with it.',
  motionOldFbx: 'This is FBX {version}, and Sway reads 7.0 and later. Export it again as FBX 2011 or newer, or as BVH.',
  motionNoHumanoid:
    'No figure with two arms and two legs was found in the motion. Choose one of a whole person, or export its whole skeleton.',
  motionBones: 'The motion has more than {limit} bones and objects. Export the figure alone, without its scene.',
  motionBuffer: 'The keys are in {name}, which did not come along. Keep the two in one folder, and open them together.',
  motionWord:
    'The BVH is damaged: it has {word} where a number or a keyword belongs. Correct that, or export it again.',
  motionDamaged: 'The animation is damaged: its structure cannot be read. Download or export it again.',
  motionEmpty:
    'The animation moves no humanoid bone, and Sway plays no expressions or gaze. Choose one that moves the body.',
  motionData: 'The keys for {bone} are missing or compressed. Export the animation again as one uncompressed file.',
  motionKeys:
    'The animation is damaged: the keys for {bone} are out of order, incomplete or not numbers. Export it again.',
  motionLength: 'The animation is longer than an hour, or has too many keys. Export a shorter part of it.',
  motionSize:
    'The motion unpacks to more than {limit} numbers, the limit for a file of its size. Export a shorter part of it, without meshes.',
  cycle: 'The file is damaged: node {node} is its own ancestor. Export the avatar again.',
  overrun: 'The file is damaged: {pointer} claims more data than the file holds. Export the avatar again.',
  fileSize: 'The file is larger than the limit of 1 GiB. Export it with smaller textures.',
  jsonSize:
    "The file's JSON is larger than the limit of 64 MiB. Export it as a binary .vrm, with no embedded text data.",
  jsonDepth: "The file's JSON is nested more than {limit} deep. Remove the nested extras, or export the avatar again.",
  jsonParts: "The file's JSON has more than {limit} objects and lists. Export the avatar alone, without its scene.",
  nodes: 'The file has more than {limit} nodes. Export the avatar alone, without its scene.',
  nodeDepth: 'The bones are nested more than {limit} deep. Shorten the longest chain and export again.',
  joints: 'The springs have more than {limit} joints. Remove repeated or unused springs and export again.',
  colliders: 'The file has more than {limit} colliders. Remove unused colliders and export again.',
  springs: 'The file has more than {limit} springs or bone groups. Remove repeated or unused ones and export again.',
  colliderGroups: 'The file has more than {limit} collider groups. Merge or remove groups and export again.',
  collisionTests:
    'The springs need more than {limit} collision tests a step. Give each spring fewer collider groups and export again.',
  alphaPixels:
    'The transparent textures have more than {limit} pixels in all. Export the avatar with smaller textures.',
} as const;

export type Refusal = keyof typeof REFUSALS;

/** A file that cannot be used. Its message is fit to show as it is. */
export class VrmError extends Error {
  override readonly name = 'VrmError';

  constructor(
    readonly code: Refusal,
    readonly values: TemplateValues = {},
  ) {
    super(fillTemplate(REFUSALS[code], values));
  }
}
