import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSample } from '../../scripts/sample/index.ts';
import { rebuildSkirt, recipeFor } from '../../src/rigging/skirt/index.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { rootOf } from '../../src/vrm/rig.ts';
import { dressedFiles } from '../../test/support/corpus.ts';
import { packGlb, unpackGlb } from '../../test/support/files.ts';
import { vroidRig } from '../../test/support/rigs.ts';
import { exported } from '../../test/support/tuned-avatars.ts';
import { withCenter } from '../centers.ts';
import { printTable } from '../report.ts';
import type { Cost, Timing } from '../time-rig.ts';

export const title = 'A step against three-vrm';

function* files(): Generator<[string, Uint8Array]> {
  for (const { path } of dressedFiles()) yield [basename(path, '.vrm'), readFileSync(path)];
  for (const { path } of dressedFiles().slice(-1)) {
    const doc = openDocument(readFileSync(path));
    const { recipe } = recipeFor(doc);
    if (recipe) yield ['The last, with a rebuilt skirt', exported(rebuildSkirt(doc, recipe))];
    const { json, chunks } = unpackGlb(doc.source.bytes);
    json.nodes[rootOf(doc.rig.chains[0])].scale = [1.2, 1, 1];
    yield ['The last, with one uneven bone', packGlb(json, chunks)];
  }
  yield ['Sample 1.0', buildSample('1.0')];
  yield ['VRoid-like, generated', vroidRig('1.0', 2000)];
}

function time(input: Uint8Array): Timing {
  const script = fileURLToPath(new URL('../time-rig.ts', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...process.execArgv, script], { input, encoding: 'utf8' }));
}

function cell({ peer, ...ours }: Timing, measure: keyof Cost): string {
  const costs = [ours.univrm[measure], ours['three-vrm'][measure]];
  const leads = costs.map((cost) => `${(peer[measure] / cost).toFixed(1)}×`);
  return `${leads.join(', ')} (${costs[0].toFixed(1)} / ${peer[measure].toFixed(0)})`;
}

export function run(): void {
  console.log(
    'The lead as `univrm` and as `three-vrm`. In brackets, microseconds as `univrm` and in three-vrm itself.\n',
  );
  printTable(
    [...files()].map(([name, bytes]) => {
      const [plain, centered] = [false, true].map((hasCenter) => time(withCenter(bytes, hasCenter)));
      return {
        Rig: name,
        Joints: openDocument(bytes).rig.chains.flatMap(({ joints }) => joints).length,
        'A step': cell(plain, 'update'),
        'With a center': cell(centered, 'update'),
        'A step and the scene': cell(plain, 'withScene'),
        'Heap, bytes': Math.floor(Math.max(plain.heap, centered.heap)),
      };
    }),
  );
}
