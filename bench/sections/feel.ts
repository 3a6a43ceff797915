import { withFeel } from '../../src/rigging/feels/index.ts';
import { FEEL_NAMES } from '../../src/rigging/feels/parameters.ts';
import type { Target } from '../../src/rigging/tune.ts';
import { tuneTo } from '../../src/rigging/tune.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { vroidRig } from '../../test/support/rigs.ts';
import { printTable } from '../report.ts';
export const title = 'Feels, and tuning to numbers';

const TARGETS: Target[] = [
  { settleSeconds: 0.5, overshoot: 0.1, droopDegrees: 2 },
  { settleSeconds: 1.5, overshoot: 0.4, droopDegrees: 3 },
  { settleSeconds: 0.1, overshoot: 0.9, droopDegrees: 3 },
];

export function run(): void {
  const doc = openDocument(vroidRig('1.0', 200));
  const ids = doc.rig.chains.slice(0, 40).map(({ id }) => id);
  printTable(
    FEEL_NAMES.map((name) => {
      const start = performance.now();
      withFeel(doc, ids, { name, strength: 1 }, 'univrm');
      return { Feel: name, Chains: ids.length, Seconds: ((performance.now() - start) / 1000).toFixed(2) };
    }),
  );
  printTable(
    TARGETS.map((feel) => {
      const start = performance.now();
      const { misses } = tuneTo(doc, ids, feel, 'univrm', 60);
      return {
        'Settle, bounce, droop': `${feel.settleSeconds} s, ${100 * feel.overshoot}%, ${feel.droopDegrees}°`,
        Chains: ids.length,
        'Within a tenth': ids.length - misses.length,
        Seconds: ((performance.now() - start) / 1000).toFixed(2),
      };
    }),
  );
}
