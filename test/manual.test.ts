import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { expect, test } from 'vitest';
import { FINDING_WORDS } from '../src/checks/findings.ts';
import { ENGLISH } from '../src/i18n/en/index.ts';
import { JAPANESE } from '../src/i18n/ja/index.ts';

const PAGES = ['.', 'docs', 'bench'].flatMap((folder) =>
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

test('the manual has at most 13,000 words', () => {
  const words = PAGES.filter((page) => /^(README|docs)/.test(page))
    .flatMap((page) => readFileSync(page, 'utf8').split(/\s+/))
    .filter((word) => /[\p{L}\p{N}]/u.test(word));
  expect(words.length).toBeLessThanOrEqual(13_000);
});

test('every path that the architecture names exists', () => {
  const paths = found('docs/architecture.md', /<code>((?:src|test|scripts)\/.*?)<\/code>/g);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('the architecture has every folder of src in its diagram', () => {
  const [diagram] = found('docs/architecture.md', /language-mermaid">([^<]*)/g);
  expect(diagram.split(/\s+/)).toEqual(expect.arrayContaining(readdirSync('src')));
});

test('the Japanese guide has as many sections as the English', () => {
  expect(found('docs/guide.ja.md', /<h2(.)/g)).toHaveLength(found('docs/guide.md', /<h2(.)/g).length);
});
