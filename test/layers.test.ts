import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Every relative import in the project, as the paths of the importing and the imported file. */
function imports() {
  const files = ['src', 'test', 'bench', 'scripts'].flatMap((top) =>
    readdirSync(ROOT + top, { recursive: true }).map((path) => `${top}/${path.replaceAll(sep, '/')}`),
  );
  return files
    .filter((file) => /\.(tsx?|js)$/.test(file))
    .flatMap((file) =>
      [...readFileSync(ROOT + file, 'utf8').matchAll(/(?:from |import |import\()'(\.[^']*)'/g)].map(([, path]) => [
        file,
        posix.join(posix.dirname(file), path),
      ]),
    );
}

/** The circles among folders that lie side by side. A folder stands for everything under it. */
function folderCycles(pairs) {
  const uses = new Map();
  for (const pair of pairs) {
    const [from, to] = pair.map((file) => file.split('/').slice(0, -1));
    const depth = from.findIndex((name, i) => name !== to[i]);
    if (depth < 0 || depth >= to.length) continue;
    const [user, used] = [from, to].map((names) => names.slice(0, depth + 1).join('/'));
    uses.set(user, (uses.get(user) ?? new Set()).add(used));
  }
  const walk = (path) =>
    [...(uses.get(path.at(-1)) ?? [])].flatMap((next) => {
      if (next === path[0]) return [[...path, next].join(' → ')];
      return next < path[0] || path.includes(next) ? [] : walk([...path, next]);
    });
  return [...uses.keys()].flatMap((folder) => walk([folder]));
}

it('finds folders that import each other, also through a third', () => {
  const pairs = [
    ['src/a/x.ts', 'src/b/deep/x.ts'],
    ['src/b/x.ts', 'src/c/x.ts'],
    ['src/c/x.ts', 'src/a/y.ts'],
    ['src/d/x.ts', 'src/a/y.ts'],
  ];
  expect(folderCycles(pairs)).toEqual(['src/a → src/b → src/c → src/a']);
});

it('has no folders that import each other', () => {
  expect(folderCycles(imports())).toEqual([]);
});
