import { ADVICE_WORDS, OUTCOME_WORDS } from '../../tune/fit/words.ts';

const under = <Prefix extends string, Key extends string>(prefix: Prefix, words: Record<Key, string>) =>
  Object.fromEntries(Object.entries(words).map(([key, text]) => [`${prefix}.${key}`, text])) as Record<
    `${Prefix}.${Key}`,
    string
  >;

export const clipping = {
  'tab.clipping': 'Clipping',
  'action.findClipping': 'Find clipping',
  'action.fixClipping': 'Fix clipping',
  'action.fixSelection': 'Fix the clipping of the selection',
  'clipping.working': 'Playing every motion…',
  'clipping.none': 'No clipping can be seen in any of the motions.',
  'clipping.part': 'Part',
  'clipping.worst': 'Worst moment',
  'clipping.body': 'Body',
  'clipping.bodyHelp':
    'The length of the visible line where it goes through the body, as a mean over the motions, on a 1.6 m avatar. Pause to see the line.',
  'clipping.arm': 'Arms',
  'clipping.armHelp': 'The same line at the arms, which a motion can force through anything.',
  'clipping.tangle': 'Itself',
  'clipping.tangleHelp': 'The same line for a skirt through itself.',
  'clipping.into': 'Into the {part}, in {motion}',
  'clipping.itself': 'Through itself, in {motion}',
  'clipping.hem': 'Hem',
  'clipping.rise': 'Seated, it stands {height} above the hip joint',
  'clipping.show': 'Go to this moment',
  'clipping.moments': 'The moments that clip',
  'unit.cm': '{amount} cm',

  'fit.selection': 'Only the selection',
  'fit.keepValues': 'Keep my values',
  'fit.help': 'Tunes values, colliders and chains as a rigger would. You see the result before you keep it.',
  'fit.helpKeeping': 'Only adds colliders and sets hit radii, which usually removes less.',
  'fit.working': 'Trying values and colliders against the clipping…',
  'fit.ghost': 'Before the fix',
  'fit.keep': 'Keep the fix',
  'fit.drop': 'Drop it',
  'fit.cut': 'Visible clipping',
  'fit.playedAs': '{name} at {rate} Hz: {change}',
  'fit.rise': 'Seated hem above the hip',
  'fit.swing': 'Swing kept',
  'fit.shift': 'Resting shape moved',
  'fit.added': 'Colliders added',
  'fit.unplayed': 'In motions that the fix was not tuned on.',
  ...under('fit', OUTCOME_WORDS),
  ...under('advice', { ...ADVICE_WORDS, values: 'Untick “Keep my values” and fix it again, which can do more.' }),

  'action.lighten': 'Lighten…',
  'lighten.title': 'Lighten',
  'lighten.nothing': 'Every spring can reach the groups that it uses, and nothing is unused.',
  'lighten.beyond': 'Out of reach in any human pose',
  'lighten.arms': 'Arms and hands',
  'lighten.armsHelp':
    'No built-in motion touches these, but a tracked hand can. Tick them only if the hands never go there.',
  'lighten.pair': 'Unwire {group} from {count} {count|spring|springs}: {names}',
  'lighten.unused':
    '{groups} {groups|group|groups} and {colliders} {colliders|collider|colliders} that nothing uses will be removed.',
  'lighten.tests': 'Collision tests a step: {before} → {after}',

  'part.left': 'left {part}',
  'part.right': 'right {part}',
  'part.body': 'body',
  'part.head': 'head',
  'part.neck': 'neck',
  'part.upperChest': 'upper chest',
  'part.chest': 'chest',
  'part.spine': 'waist',
  'part.hips': 'hips',
  'part.shoulder': 'shoulder',
  'part.upperArm': 'upper arm',
  'part.lowerArm': 'forearm',
  'part.hand': 'hand',
  'part.upperLeg': 'thigh',
  'part.lowerLeg': 'shin',
  'part.foot': 'foot',
} as const;
