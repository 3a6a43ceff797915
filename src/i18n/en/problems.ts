// The status line and the Problems tab.

import { LOOSER, OUTCOME_WORDS } from '../../fit/words.ts';
import { ADVICE_WORDS } from '../../measure/clipping/words.ts';
import { under } from './under.ts';

export const problems = {
  ...under('fit', OUTCOME_WORDS),
  ...under('advice', ADVICE_WORDS),

  'problems.whole': 'Whole avatar',

  'verdict.enters': '{name} {count|enters|enter} the {part} {when}',
  'verdict.bothEnter': '{when}, {name} {count|enters|enter} the {part}, and {other} the {otherPart}',
  'verdict.rises': 'the skirt rises when seated',
  'verdict.risesToo': 'its hem rises, too',
  'verdict.join': '; ',
  'verdict.little': 'Hardly any clipping can be seen',
  'verdict.noSprings': 'Nothing on this avatar swings yet',
  'verdict.unopened': '{app} does not open VRM 1.0 files',
  'verdict.errors': '{count} {count|error|errors} in the file can stop apps from playing it',

  'the.hair': 'hair',
  'the.skirt': 'the skirt',
  'the.ribbon': 'a ribbon',
  'the.bust': 'the bust',
  'the.tail': 'the tail',
  'the.ears': 'the ears',
  'the.sleeves': 'the sleeves',
  'the.coat': 'the coat',

  'when.walking': 'when walking',
  'when.running': 'when running',
  'when.knee': 'when a knee rises',
  'when.jumping': 'in a jump',
  'when.turning': 'when the body turns',
  'when.head': 'when the head turns',
  'when.nodding': 'in a nod',
  'when.bowing': 'in a bow',
  'when.seated': 'when seated',
  'when.other': 'in {motion}',

  'findings.checking': 'Checking…',
  'findings.none': 'Nothing found. The springs are sound.',
  'findings.failed': 'The file could not be checked ({detail}). Reload the page to try again.',
  'findings.more': 'and {count} more',
  'findings.show': 'Select it in the viewport',
  'findings.fixAll.help': 'Fix all applies only the repairs that keep the motion that you see now.',
  'findings.safe': 'Keeps the motion that you see now.',
  'findings.unsafe': 'May change the motion, so it is not part of Fix all.',
  'findings.details': 'Details',

  'severity.error': 'Error',
  'severity.warning': 'Warning',
  'severity.note': 'Note',

  'clipping.working': 'Looking for clipping…',
  'clipping.none': 'No clipping can be seen in any motion',
  'clipping.help': 'A figure is the mean length of the line where it shows through. Click it to see that line.',
  'clipping.omitsClips': 'Your own motions are left out, since the fix was tuned on them.',
  'clipping.bodyHelp':
    'The length of the visible line where it goes through the body, as a mean over the motions, on a 1.6 m avatar. Pause to see the line.',
  'clipping.armHelp': 'The same line at the arms, which a motion can force through anything.',
  'clipping.tangleHelp': 'The same line for a skirt through itself.',
  'clipping.into': 'Into the {part}, in {motion}',
  'clipping.pressed': 'Pressed into the {part} by the arm, in {motion}',
  'clipping.itself': 'Through itself, in {motion}',
  'clipping.rise': 'Seated, the hem stands above the hip',
  'clipping.show': 'Go to this moment',
  'clipping.moments': 'The moments that clip',

  'fit.keepValues': 'Keep my values',
  'fit.help': 'Tunes values, colliders and chains as a rigger would. You see the result before you keep it.',
  'fit.helpKeeping': 'Only adds colliders and sets hit radii, which usually removes less.',
  'fit.working': 'Searching for a fix…',
  'fit.ghost': 'Before the fix',
  'fit.keep': 'Keep the fix',
  'fit.drop': 'Drop it',
  'fit.cut': 'Visible clipping',
  'fit.playedAs': '{name} at {rate} Hz: {change}',
  'fit.rise': 'Seated hem above the hip',
  'fit.swing': 'Swing kept',
  'fit.shift': 'Resting shape moved, on average',
  'fit.arms': 'Through the arms',
  'fit.looser': LOOSER,
  'fit.added': 'Colliders added',
  'fit.unplayed': 'In motions that the fix was not tuned on.',
  'fit.part': 'Fix this part',
  'fit.result': 'Visible clipping: {change}',

  'advice.noColliders': 'It uses no collider, and the fix found none that did no harm. Add one where it goes through.',
  'advice.hem':
    'In your modelling tool, start the front chains higher, on the hips, so that the skirt can lie on the lap.',
  'advice.values': 'Untick “Keep my values” and fix it again, which can do more.',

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
} as const;
