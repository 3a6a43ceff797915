// Rigging in one click.

import { NOTHING_TO_RIG } from '../../fit/auto/words.ts';

export const auto = {
  'auto.title': 'Parts that could swing',
  'auto.looking': 'Looking at the bones…',
  'auto.help':
    'The ticked parts are tinted on the avatar. Point at a row to see its part. Each gets springs and colliders for its kind.',
  'auto.allSwing': 'Every bone that could swing already does.',
  'auto.nothing': NOTHING_TO_RIG,
  'auto.byHand': 'To make a spring yourself, click its first bone.',
  'auto.kind': 'Kind of {name}',
  'auto.strands': '{count} on the {part}',
  'auto.firmness': 'Feel',
  'auto.run': 'Rig springs',
  'auto.working': 'Rigging, and removing the clipping…',
  'auto.result': 'Rigged {strands} {strands|strand|strands}, with {colliders} new {colliders|collider|colliders}',
  'auto.ghost': 'Before',
  'auto.keep': 'Keep the rig',
  'auto.still': 'These could swing, and do not: {names}',

  'firmness.softer': 'Softer',
  'firmness.usual': 'Usual',
  'firmness.firmer': 'Firmer',

  'loose.bangs': 'Bangs',
  'loose.longHair': 'Long hair',
  'loose.twinTail': 'Twin tail',
  'loose.skirt': 'Skirt',
  'loose.coat': 'Coat',
  'loose.sleeve': 'Sleeves',
  'loose.ribbon': 'Ribbon',
  'loose.tail': 'Tail',
  'loose.ears': 'Ears',
  'loose.bust': 'Bust',
} as const;
