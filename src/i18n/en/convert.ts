// Converting to the other version, and an app's limits.

import { CONVERT_WORDS, LOSSES, TERM_WORDS } from '../../convert/words.ts';
import { under } from './under.ts';

export const convert = {
  ...under('loss', LOSSES),
  ...under('terms', TERM_WORDS),
  'convert.moved': CONVERT_WORDS.moved,
  'convert.trimmed': CONVERT_WORDS.trimmed,
  'convert.title': 'Export as VRM {version}',
  'convert.working': 'Converting…',
  'convert.losses': 'What changes',
  'convert.whole': 'Nothing is lost.',
  'convert.terms': 'Terms of use',
  'convert.old': 'Now',
  'convert.new': 'In the new file',
  'convert.confirm': 'I am the author, or have their leave, and I choose these terms',
  'convert.run': 'Export the new file',

  'limits.title': 'The limits of {app}',
  'limits.working': 'Bringing the rig within the limits…',
  'limits.joints': '{amount} of {most} joints',
  'limits.colliders': '{amount} of {most} colliders',
  'limits.constraints': '{amount} of {most} constraints',
  'limits.nodes': '{amount} of {most} nodes',
  'limits.polygons': '{amount} of {most} polygons',
  'limits.materials': '{amount} of {most} materials',
} as const;
