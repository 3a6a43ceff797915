// The humanoid's bones, as an artist would say them.

import { t } from '../../i18n/index.ts';

const PARTS = [
  'head',
  'neck',
  'upperChest',
  'chest',
  'spine',
  'hips',
  'shoulder',
  'upperArm',
  'lowerArm',
  'hand',
  'upperLeg',
  'lowerLeg',
  'foot',
  'toes',
  'eye',
  'jaw',
  'thumb',
  'index',
  'middle',
  'ring',
  'little',
] as const;

/** As in a sentence: "left upper arm". The bones of a finger share its name. */
export function humanBoneName(bone = ''): string {
  const [, side, rest] = /^(left|right)?(.*)$/.exec(bone) as RegExpExecArray;
  const part = t(`part.${PARTS.find((name) => rest.toLowerCase().startsWith(name.toLowerCase())) ?? 'body'}`);
  return side ? t(side === 'left' ? 'part.left' : 'part.right', { part }) : part;
}

/** The same for either side: "upper arm". */
export const sidelessBoneName = (bone = '') => humanBoneName(bone.replace(/^(left|right)/, ''));
