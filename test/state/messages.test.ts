import { expect, it } from 'vitest';
import { useLanguage } from '../../src/state/messages/index.ts';
import { JAPANESE } from '../../src/state/messages/ja/index.ts';
import { FINDING_WORDS } from '../../src/tune/findings.ts';
import { REFUSALS } from '../../src/vrm/errors.ts';

const placeholders = (text = '') => [...new Set([...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name))].sort();
const each = (table, read) => Object.fromEntries(Object.entries(table).map(([key, entry]) => [key, read(entry)]));

it('Japanese fills in the same values as English, in messages, findings and refusals', () => {
  expect(each(JAPANESE.messages, placeholders)).toEqual(each(useLanguage.getState().words.messages, placeholders));
  expect(each(JAPANESE.refusals, placeholders)).toEqual(each(REFUSALS, placeholders));
  const both = ({ message, repair }) => [placeholders(message), repair && placeholders(repair)];
  expect(each(JAPANESE.findings, both)).toEqual(each(FINDING_WORDS, both));
});
