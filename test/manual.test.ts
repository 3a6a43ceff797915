import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { expect, test } from 'vitest';
import { FINDING_WORDS } from '../src/checks/findings.ts';
import { ENGLISH } from '../src/i18n/en/index.ts';
import { JAPANESE } from '../src/i18n/ja/index.ts';

const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? join(folder, name) : [])),
);

const htmlOf = (page) => new Marked(gfmHeadingId()).parse(readFileSync(page, 'utf8'), { async: false });
const found = (page, pattern) => [...htmlOf(page).matchAll(pattern)].map(([, text]) => text);

test.each(PAGES)('every link in %s leads to a file, and to a heading in it', (page) => {
  const broken = found(page, /(?:href|src)="(?!https?:)(.*?)"/g).filter((link) => {
    const [path, anchor] = decodeURI(link).split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !found(target, /<h\d id="(.*?)"/g).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test.each([
  ['README.md', ENGLISH, FINDING_WORDS],
  ['docs/guide.md', ENGLISH, FINDING_WORDS],
  ['README.ja.md', JAPANESE.messages, JAPANESE.findings],
  ['docs/guide.ja.md', JAPANESE.messages, JAPANESE.findings],
])('every bold name in %s is a label that the page has', (page, messages, findings) => {
  const labels = [...Object.values(messages), ...Object.values(findings).map(({ repair }) => repair)];
  const names = found(page, /<strong>(.*?)<\/strong>/g);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !labels.includes(name))).toEqual([]);
  expect(htmlOf(page)).not.toContain('**');
});

test('the Japanese guide has as many sections as the English', () => {
  expect(found('docs/guide.ja.md', /<h2(.)/g)).toHaveLength(found('docs/guide.md', /<h2(.)/g).length);
});
