import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSample } from '../../scripts/sample/index.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { vroidRig } from '../../test/support/rigs.ts';
import { printTable } from '../report.ts';
import type { Cost, Timing } from '../time-rig.ts';

export const title = 'A step against three-vrm';

const RUNTIMES = ['univrm', 'three-vrm'] as const;
const generatedName = (joints: number, center: boolean) => `VRoid-like ${joints}${center ? ', center' : ''}`;

function* files(): Generator<[string, Uint8Array]> {
  for (const version of ['1.0', '0.x'] as const) yield [`Sample ${version}`, buildSample(version)];
  for (const { name, path } of corpusFiles()) yield [name, readFileSync(path)];
  for (const center of [false, true]) {
    for (const joints of [60, 200, 2000]) yield [generatedName(joints, center), vroidRig('1.0', joints, { center })];
  }
}

export function run(): void {
  const script = fileURLToPath(new URL('../time-rig.ts', import.meta.url));
  const results = [...files()].flatMap(([name, input]) => {
    const { chains, colliders } = openDocument(input).rig;
    const joints = chains.flatMap((chain) => chain.joints).length;
    if (joints === 0) return [];
    if (colliders.some(({ extended }) => extended && extended.specVersion !== '1.0' && !extended.fallback)) {
      console.log(`Left out, as three-vrm cannot load it: ${name}\n`);
      return [];
    }
    const output = execFileSync(process.execPath, [...process.execArgv, script], { input, encoding: 'utf8' });
    const timing: Timing = JSON.parse(output);
    return { name, joints, hasCenter: chains.some(({ spring }) => (spring.center ?? -1) >= 0), ...timing };
  });

  const against = (timing: Timing, measure: keyof Cost) => ({
    'three-vrm, µs': timing.peer[measure].toFixed(1),
    ...Object.fromEntries(
      RUNTIMES.map((runtime) => {
        const cost = timing[runtime][measure];
        return [`Sway as \`${runtime}\``, `${cost.toFixed(1)} (${(timing.peer[measure] / cost).toFixed(1)}×)`];
      }),
    ),
  });
  console.log('`update` alone:\n');
  printTable(
    results.map((result) => ({
      Rig: result.name,
      Joints: result.joints,
      Center: result.hasCenter ? 'yes' : 'no',
      ...against(result, 'update'),
      'Heap, bytes': Math.floor(result.heap ?? Infinity),
    })),
  );
  console.log('`update`, then `scene.updateMatrixWorld()`:\n');
  printTable(results.map((result) => ({ Rig: result.name, ...against(result, 'withScene') })));

  console.log('Time per joint at 2,000 joints against 200:\n');
  printTable(
    [false, true].map((center) => {
      const [small, large] = [200, 2000].flatMap((n) =>
        results.filter(({ name }) => name === generatedName(n, center)),
      );
      const growth = RUNTIMES.map((r) => [`\`${r}\``, `${(large[r].update / small[r].update / 10).toFixed(2)}×`]);
      return { Center: center ? 'yes' : 'no', ...Object.fromEntries(growth) };
    }),
  );
}
