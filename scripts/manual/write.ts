// Writes the README, the changelog and docs/ as web pages into public/manual, so that the app carries its own manual.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

const OUT = 'public/manual';
/** It is about the source, which the app does not carry. */
const LEFT_OUT = ['architecture.md'];

/** Each page's name in the manual, by its path in the project. */
const PAGES = new Map([
  ['README.md', 'index.html'],
  ['README.ja.md', 'index.ja.html'],
  ['CHANGELOG.md', 'changelog.html'],
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md') && !LEFT_OUT.includes(name))
    .map((name) => [`docs/${name}`, name.replace(/md$/, 'html')] as const),
]);

const NAVIGATION = {
  en: '<a href="guide.html">Guide</a><a href="index.html#manual">All pages</a><a href="guide.ja.html" lang="ja">日本語</a>',
  ja: '<a href="guide.ja.html">ガイド</a><a href="index.ja.html#マニュアル">ページ一覧</a><a href="guide.html" lang="en">English</a>',
};

/** Where a link in this file leads in the manual; undefined if the app does not carry its target. */
function addressOf(href: string, file: string): string | undefined {
  if (/^(#|https?:)/.test(href)) return href;
  const [path, anchor] = href.split('#');
  const target = posix.join(posix.dirname(file), path);
  if (target.startsWith('docs/pictures/')) return target.replace('docs/', '');
  if (target.startsWith('public/')) return target.replace('public/', '../');
  return PAGES.has(target) ? PAGES.get(target) + (anchor ? `#${anchor}` : '') : undefined;
}

function pageOf(file: string): string {
  const markdown = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (token.type === 'link' || token.type === 'image') token.href = addressOf(token.href, file) ?? '';
    },
    renderer: {
      link({ href, tokens }) {
        return href ? false : this.parser.parseInline(tokens);
      },
    },
  });
  const body = markdown.parse(readFileSync(file, 'utf8'), { async: false });
  const title = /<h1.*?>(.*?)<\/h1>/.exec(body)?.[1] ?? '';
  const language = file.endsWith('.ja.md') ? 'ja' : 'en';
  return `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="manual.css">
<title>${title === 'Sway' ? title : `${title} – Sway`}</title>
<nav><img src="../icon.svg" alt="" width="22" height="22"><strong>Sway</strong>${NAVIGATION[language]}</nav>
<main>
${body}</main>
</html>
`;
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT);
cpSync('docs/pictures', `${OUT}/pictures`, { recursive: true });
const styles = ['src/app/styles/tokens.css', 'scripts/manual/manual.css'].map((file) => readFileSync(file, 'utf8'));
writeFileSync(`${OUT}/manual.css`, styles.join('\n'));
for (const [file, name] of PAGES) writeFileSync(`${OUT}/${name}`, pageOf(file));
