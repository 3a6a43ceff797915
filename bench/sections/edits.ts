import { adjust } from '../../src/rigging/adjust.ts';
import { duplicateColliders } from '../../src/rigging/colliders.ts';
import { sway } from '../../src/sim/motions/sway.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { Simulation } from '../../src/sim/simulation.ts';
import type { VrmDocument } from '../../src/vrm/document.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setShapes } from '../../src/vrm/edits/colliders.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { vroidRig } from '../../test/support/rigs.ts';
import { loadScene } from '../../test/support/three-vrm.ts';
import { median, printTable } from '../report.ts';
export const title = 'The cost of an edit';

const ROUNDS = 25;
const runtime = runtimeFor('univrm', '1.0');

const EDITS: Record<string, (doc: VrmDocument, amount: number) => VrmDocument> = {
  'Slider, all springs': (doc, amount) => adjust(doc, settingsOf(doc.rig.chains), 'stiffness', amount, runtime),
  'Slider, one spring': (doc, amount) =>
    adjust(doc, settingsOf(doc.rig.chains.slice(0, 1)), 'stiffness', amount, runtime),
  'Collider handle': (doc, radius) =>
    setShapes(doc, [[doc.rig.colliders[0], { kind: 'sphere', offset: [0, 0, 0], radius, inside: false }]]),
  'Duplicate a collider': (doc) => duplicateColliders(doc, doc.rig.colliders.slice(0, 1)).doc,
};

async function milliseconds(work: (round: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    const start = performance.now();
    await work(round);
    times.push(performance.now() - start);
  }
  return median(times);
}

export async function run(): Promise<void> {
  const rows = [];
  for (const joints of [200, 2000]) {
    const bytes = vroidRig('1.0', joints, { center: false });
    const doc = openDocument(bytes);
    const reload = await milliseconds(() => loadScene(bytes, { threeVrm: true }));
    for (const [name, change] of Object.entries(EDITS)) {
      const simulation = new Simulation(doc.rig, { runtime: 'univrm', rate: 60, motion: sway });
      const { plan } = simulation.solver;
      const time = await milliseconds((round) => simulation.setRig(change(doc, round / 50).rig));
      rows.push({
        Joints: joints,
        Edit: name,
        Milliseconds: time.toFixed(1),
        'Against reloading in three-vrm': `${(reload / time).toFixed(1)}×`,
        'Plan rebuilt': simulation.solver.plan === plan ? 'no' : 'yes',
      });
    }
  }
  printTable(rows);
}
