// What a conversion has to say, for the page and the command alike.

import { rigCounts } from '../sim/apps.ts';
import type { Rig } from '../vrm/rig.ts';

/** What the other version cannot hold. */
export const LOSSES = {
  constraints: 'Constraints are lost. These bones now move with the bone that they followed most: {names}',
  curves: 'A strand has one set of values from root to tip, chosen to move as it did: {names}',
  limits: 'Angle limits are lost, so these swing wider: {names}',
  capsules: 'Capsules become rows of spheres: {names}',
  planes: 'Planes become very large spheres: {names}',
  inside: 'Inside colliders are lost, and hold nothing in: {names}',
  riders: 'Pieces with no skin weights that ride on a strand now swing a little by themselves: {names}',
  repeats: 'Strands that were listed more than once are listed once: {names}',
  restPose: 'The bones lose their own axes and scale. The avatar looks the same.',
  bones: 'Bones that VRM 0.x needs are added, and move no mesh: {names}',
  influences: 'Each vertex keeps its four strongest bones: {names}',
  animations: 'The animations in the file are left out, as they rely on the bones’ own axes.',
  overrides: 'These expressions no longer hold back blinking, the gaze or the mouth: {names}',
  binds: 'Some changes of material are lost from these expressions: {names}',
  twice: 'A second expression of the same name is left out: {names}',
  gaze: 'The curves of the gaze become straight.',
  viewpoint: 'The first-person view moves to the head, from {names}.',
  shading: 'The shade map or the exact edge of the shade is lost: {names}',
  matcap: 'The tint of the matcap is lost: {names}',
  placing: 'All of a material’s textures take the offset and scale of its main one, and no rotation: {names}',
  masks:
    'Masks for the outline and for UV animation are read from another colour channel. Grey ones look the same: {names}',
  shadows: 'The settings for received shadows and light colour are lost: {names}',
  culling: 'Materials that showed only their back show both sides: {names}',
  queues: 'There are only ten steps of drawing order, so these may be drawn in another order: {names}',
  shader: 'Shaders of Unity’s own become plain materials: {names}',
  lighting: 'The two versions light toon materials a little differently.',
  terms: 'VRM 0.x has no field for some terms. They are written out at its permission address.',
  companies: 'Commercial use is for individuals only. VRM 0.x’s field does not say whether it means companies too.',
  commercial:
    'VRM 0.x cannot allow commercial use to individuals alone. Its field forbids it, and that address allows it.',
} as const;

export type Loss = keyof typeof LOSSES;

export const TERM_WORDS = {
  name: 'Name',
  author: 'Author',
  avatarPermission: 'Who may wear it',
  allowExcessivelyViolentUsage: 'Violent use',
  allowExcessivelySexualUsage: 'Sexual use',
  commercialUsage: 'Commercial use',
  allowPoliticalOrReligiousUsage: 'Political or religious use',
  allowAntisocialOrHateUsage: 'Antisocial use or hate',
  creditNotation: 'Credit',
  allowRedistribution: 'Redistribution',
  modification: 'Modification',
  addresses: 'Further terms',

  unstated: 'Not stated',
  true: 'Allowed',
  false: 'Not allowed',
  onlyAuthor: 'Only the author',
  onlySeparatelyLicensedPerson: 'Those with a licence',
  everyone: 'Everyone',
  personalNonProfit: 'Not allowed',
  personalProfit: 'By individuals',
  corporation: 'By anyone',
  required: 'Required',
  unnecessary: 'Not required',
  prohibited: 'Not allowed',
  allowModification: 'For one’s own use',
  shareAlike: 'For sharing alike',
  allowModificationRedistribution: 'Also for sharing',
} as const;

export const CONVERT_WORDS = {
  moved: 'In motion, the hair and cloth lie {mean} from where they did on average, and {most} at most.',
  trimmed: 'To fit {app}, it has {joints} joints and {colliders} colliders. Thinned strands are tuned again.',
  noAvatar: 'Only an avatar can be converted, and this file has no humanoid with a head.',
  damaged:
    'The avatar cannot be converted, as some of it cannot be read: {names}. Open it with the files that it names, or export it again.',
} as const;

/** Such as "248 → 200", for the message of a rig that was brought within limits. */
export function countsChanged(...rigs: [before: Rig, after: Rig]): Record<'joints' | 'colliders', string> {
  const changeIn = (key: 'joints' | 'colliders') => [...new Set(rigs.map((rig) => rigCounts(rig)[key]))].join(' → ');
  return { joints: changeIn('joints'), colliders: changeIn('colliders') };
}
