// The dialog that applies a preset.

import { PRESET_NOTES, PRESET_REFUSALS, VALUE_WORDS } from '../../presets/words.ts';
import { under } from './under.ts';

export const presets = {
  ...PRESET_REFUSALS,
  ...PRESET_NOTES,
  ...under('value', VALUE_WORDS),

  'preset.title': 'Apply the tuning of {from} to {to}',
  'preset.apply': 'Apply',
  'preset.openAndApply': 'Open and apply',
  'preset.atStake':
    'It will be closed, and only the tuning that matched comes along. Export it first to have all the edits in a file.',
  'preset.same': 'The avatar has this tuning already.',
  'preset.noMatch': 'Nothing matches. Is this the tuning of another model?',
  'preset.failed': 'Cannot take the tuning from {name}',
  'preset.noAvatar': 'Open an avatar first, and then apply the preset to it.',
  'preset.section.matched': 'Matched',
  'preset.section.unmatched': 'Not matched',
  'preset.section.lost': 'This file cannot store',
  'preset.more': '{names} and {count} more',
} as const;
