import { buildPlan } from '../../src/sim/plan.ts';
import { restPose } from '../../src/sim/pose.ts';
import { Batches } from '../../src/sim/solver/batches.ts';
import { Solver } from '../../src/sim/solver/solver.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { sharedBone, strungLines } from '../../test/support/long-rigs.ts';
import { rigFile, vroidRig } from '../../test/support/rigs.ts';
import { median, printTable } from '../report.ts';

export const title = 'Building the plan at the file limits';

/** Each is given its share of the limits. */
const RIGS: Record<string, (share: number) => Uint8Array> = {
  'VRoid-like': (share) => vroidRig('1.0', 15_000 * share),
  'Springs along lines that end in their collider': (share) => rigFile('1.0', strungLines(20, 996 * share)),
  'One bone in every spring': (share) => rigFile('1.0', sharedBone(10_000 * share)),
};

function milliseconds(bytes: Uint8Array, runtime: 'univrm' | 'three-vrm' | 'spec'): number {
  const { rig } = openDocument(bytes);
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    const { memory } = new Solver(rig, buildPlan(rig, runtime), restPose(rig.skeleton));
    if (memory.kernel) new Batches(memory, memory.kernel);
    return performance.now() - start;
  });
  return median(times);
}

export function run(): void {
  console.log('Milliseconds for the plan, the solver and its batches, and the growth from a quarter of the size:\n');
  printTable(
    Object.entries(RIGS).map(([name, build]) => {
      const cells = (['univrm', 'three-vrm', 'spec'] as const).map((runtime) => {
        const [quarter, whole] = [0.25, 1].map((share) => milliseconds(build(share), runtime));
        return [`\`${runtime}\``, `${whole.toFixed(0)} (${(whole / quarter).toFixed(1)}×)`];
      });
      return { Rig: name, ...Object.fromEntries(cells) };
    }),
  );
}
