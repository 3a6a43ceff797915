import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FINDING_WORDS } from '../../src/checks/findings.ts';
import { useLanguage } from '../../src/i18n/index.ts';
import { JAPANESE } from '../../src/i18n/ja/index.ts';
import { REFUSALS } from '../../src/vrm/errors.ts';

const placeholders = (text = '') => [...new Set([...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name))].sort();
const each = (table, read) => Object.fromEntries(Object.entries(table).map(([key, entry]) => [key, read(entry)]));

it('Japanese fills in the same values as English, in messages, findings and refusals', () => {
  expect(each(JAPANESE.messages, placeholders)).toEqual(each(useLanguage.getState().words.messages, placeholders));
  expect(each(JAPANESE.refusals, placeholders)).toEqual(each(REFUSALS, placeholders));
  const both = ({ message, repair }) => [placeholders(message), repair && placeholders(repair)];
  expect(each(JAPANESE.findings, both)).toEqual(each(FINDING_WORDS, both));
});

it('has no message that the page never shows', () => {
  const folder = new URL('../../src/', import.meta.url);
  const source = readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file) && !file.startsWith('i18n'))
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join('\n');
  // A key is written out, or built from a prefix and a word that stands in the source.
  const prefixes = [...source.matchAll(/`([a-zA-Z.]+\.)\$\{/g)].map(([, prefix]) => prefix);
  const isBuilt = (key) =>
    prefixes.some((prefix) => key.startsWith(prefix) && source.includes(key.slice(prefix.length).split('.')[0]));
  const keys = Object.keys(JAPANESE.messages);
  expect(keys.filter((key) => !source.includes(`'${key}'`) && !source.includes(`"${key}"`) && !isBuilt(key))).toEqual(
    [],
  );
});
