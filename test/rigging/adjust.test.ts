import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { adjust, numbersOf } from '../../src/rigging/adjust.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { spreadOf } from '../../src/util/arrays.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { rigFile } from '../support/rigs.ts';

const runtime = runtimeFor('spec', '1.0');

/** One chain whose swinging joints hold these numbers, and whose unused last joint holds 0.99. */
function chainWith(key, numbers) {
  const nodes = [...numbers, 0].map((_, i) => ({ parent: i - 1, translation: [0, -0.1, 0] }));
  const doc = openDocument(rigFile('1.0', { nodes, springs: [{ nodes: [...nodes.keys()], [key]: 0.99 }] }));
  return setValues(
    doc,
    settingsOf(doc.rig.chains).map((settings, i) => [settings, { [key]: numbers[i] }]),
  );
}

function moved(key, numbers, target) {
  const doc = chainWith(key, numbers);
  const { rig } = adjust(doc, settingsOf(doc.rig.chains), key, target, runtime);
  expect(rig.chains[0].end.settings.values[key]).toBe(0.99);
  return numbersOf(settingsOf(rig.chains), key, runtime);
}

describe('one slider over many joints', () => {
  it('scales stiffness and hit radius, so the falloff stays', () => {
    expect(moved('stiffness', [3, 2, 1], 1)).toEqual([1.5, 1, 0.5]);
    expect(moved('hitRadius', [0.03, 0.01, 0.02], 0.04)).toEqual([0.06, 0.02, 0.04]);
  });

  it('sets stiffness where all are 0', () => {
    expect(moved('stiffness', [0, 0], 0.7)).toEqual([0.7, 0.7]);
  });

  it('shifts gravity and drag, each within its range, until their mean is the typed number', () => {
    expect(moved('dragForce', [0.2, 0.4, 0.9], 0.8)).toEqual([0.6, 0.8, 1]);
    expect(moved('gravityPower', [0, 0.6], 0.1)).toEqual([0, 0.2]);
  });

  it("works from the runtime's default where the file has no value", () => {
    expect(moved('dragForce', [undefined, 0.1], 0.4)).toEqual([0.6, 0.2]);
  });

  it('lands the mean on the target, and keeps the ratios', () => {
    const positive = fc.double({ min: 0.01, max: 20, noNaN: true });
    fc.assert(
      fc.property(fc.array(positive, { minLength: 1, maxLength: 6 }), positive, (numbers, target) => {
        const after = moved('stiffness', numbers, target);
        expect(spreadOf(after).mean / target).toBeCloseTo(1, 5);
        expect(after[0] / after.at(-1) / (numbers[0] / numbers.at(-1))).toBeCloseTo(1, 5);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
