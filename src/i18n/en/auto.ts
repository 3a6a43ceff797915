// Rigging in one click.

import { NOTHING_TO_RIG } from '../../fit/auto/words.ts';

export const auto = {
  'auto.title': 'Parts that could swing',
  'auto.looking': 'Looking at the avatar…',
  'auto.help':
    'The ticked parts are tinted on the avatar. Point at a row to see its part. Each gets springs and colliders for its kind.',
  'auto.allSwing': 'Nothing more was found that could swing.',
  'auto.nothing': NOTHING_TO_RIG,
  'auto.byHand': 'For anything else, pick its mesh. A bone that is there already can be clicked too.',
  'auto.kind': 'Kind of {name}',
  'auto.strands': '{count} on the {part}',
  'auto.addsBones': 'Adds bones',
  'auto.run': 'Rig springs',
  'auto.working': 'Rigging, and removing the clipping…',
  'auto.result': 'Rigged {strands} {strands|strand|strands}, with {colliders} new {colliders|collider|colliders}',
  'auto.ghost': 'Before',
  'auto.keep': 'Keep the rig',
  'auto.still': 'These could swing, and do not: {names}',
  'swing.pick': 'Click the hair, cloth or accessory that should swing. It gets bones and skin weights of its own.',
  'swing.adjust':
    'Drag the large ring to where it is attached, and the small one to where it ends. Click another piece to add it, or a tinted one to take it away.',
  'swing.garment': 'This hangs round the legs, so it gets a ring of chains, and guards that keep the legs inside.',
  'swing.replaces': 'It swings already. These bones and weights take the place of those that it has.',
  'swing.kind': 'Swings like',
  'swing.chains': 'Chains side by side',
  'swing.bones': 'Bones in a chain',
  'swing.mirror': 'Mirror: the other side too',
  'swing.done': 'Done',

  'loose.bangs': 'Bangs',
  'loose.longHair': 'Long hair',
  'loose.twinTail': 'Twin tail',
  'loose.ponytail': 'Ponytail',
  'loose.skirt': 'Skirt',
  'loose.coat': 'Coat',
  'loose.cape': 'Cape',
  'loose.sleeve': 'Sleeves',
  'loose.ribbon': 'Ribbon',
  'loose.tail': 'Tail',
  'loose.ears': 'Ears',
  'loose.bust': 'Bust',
} as const;
