import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { groupBy } from '../../src/util/arrays.ts';
import { printTable } from '../report.ts';

export const title = 'The sizes of the bundles';

function row(name: string, files: string[]) {
  const contents = files.map((file) => readFileSync(file));
  const kilobytes = (sizes: number[]) => (sizes.reduce((sum, size) => sum + size, 0) / 1000).toFixed(0);
  return {
    Part: name,
    kB: kilobytes(contents.map(({ length }) => length)),
    'kB, gzipped': kilobytes(contents.map((bytes) => gzipSync(bytes).length)),
  };
}

export function run(): void {
  const app = process.env.SWAY_APP ?? 'dist/app';
  if (!existsSync(app)) {
    console.log('Left out, as the app is not built. Run "npm run build".');
    return;
  }
  const html = readFileSync(join(app, 'index.html'), 'utf8');
  const partOf = (name: string) => {
    if (html.includes(name)) return 'The welcome screen';
    if (/draco|basis|ktx2|meshopt|fbx|sha2/i.test(name)) return 'Decoders and the FBX reader, each on demand';
    if (name.includes('entry')) return 'The Workers';
    return name.startsWith('ja-') ? 'Japanese, on demand' : 'The 3D workspace';
  };
  const assets = [...groupBy(readdirSync(join(app, 'assets')), partOf)].map(([part, names]) =>
    row(
      part,
      names.map((name) => join(app, 'assets', name)),
    ),
  );
  const library = ['index.js', ...(readFileSync('dist/node/index.js', 'utf8').match(/shared-[\w-]+\.js/g) ?? [])];
  printTable([
    ...assets,
    row(
      'The library, not minified',
      library.map((name) => join('dist/node', name)),
    ),
  ]);
}
