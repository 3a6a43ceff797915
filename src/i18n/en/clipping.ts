import { CAUSE_WORDS, OUTCOME_WORDS } from '../../tune/fit/words.ts';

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
  'clipping.none': 'Nothing goes into the body in any of the motions.',
  'clipping.part': 'Goes into',
  'clipping.deepest': 'At the deepest',
  'clipping.show': 'Go to this moment',
  'clipping.moments': 'The moments that clip',
  'clipping.key': 'While paused: shallow',
  'clipping.deep': 'deep',

  'fit.selection': 'Only the selection',
  'fit.help': 'Fits colliders to the body and sets hit radii. Your own colliders stay, and you can drop the result.',
  'fit.working': 'Fitting colliders, and trying them in every motion…',
  'fit.ghost': 'Before the fix',
  'fit.keep': 'Keep the fix',
  'fit.drop': 'Drop it',
  'fit.removed': 'Clipping removed in {name}',
  'fit.depths': 'Mean depth: {before} → {after}',
  'fit.swing': 'Swing kept',
  'fit.shift': 'Resting shape moved',
  'fit.added': 'Colliders added',
  'fit.left': '{share}% of what is left: {name}, into the {part}.',
  ...under('fit', OUTCOME_WORDS),
  ...under('cause', CAUSE_WORDS),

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
