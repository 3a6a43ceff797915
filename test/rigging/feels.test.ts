// The named feels. Where the strands rest and how far they swing is taken from whole simulations, colliders and all.

import { readFileSync } from 'node:fs';
import { mean, median } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { Evaluator } from '../../src/fit/evaluator.ts';
import { fitClipping } from '../../src/fit/index.ts';
import { tailOnBone } from '../../src/measure/driving-joints.ts';
import { partsOf } from '../../src/measure/parts.ts';
import { responseOf } from '../../src/measure/release.ts';
import { withFeel } from '../../src/rigging/feels/index.ts';
import { FEEL_NAMES } from '../../src/rigging/feels/parameters.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { distance, invert, multiply, transformPoint } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { poolOf } from '../../src/worker/pool.ts';
import { corpusFiles } from '../support/corpus.ts';
import { buildFigure } from '../support/figures/index.ts';
import { sampleBytes } from '../support/files.ts';

const hairOf = ({ rig }) => partsOf(rig).flatMap(({ kind, chains }) => (kind === 'hair' ? chains : []));
const felt = (doc, name, strength = 1) =>
  withFeel(
    doc,
    hairOf(doc).map(({ id }) => id),
    { name, strength },
    'univrm',
  );
const valuesOf = (chains) =>
  Object.fromEntries(chains.map(({ id, joints }) => [id, joints.map(({ settings }) => settings.values)]));

/** For every fourth frame, the hair's tails as the head sees them. */
function tailsIn(doc, motion) {
  const { rig } = doc;
  const joints = hairOf(doc)
    .flatMap((chain) => chain.joints)
    .sort((a, b) => a.node - b.node);
  const [head, simulation] = [
    rig.skeleton.humanBones.get('head'),
    simulate(rig, { motion, runtime: 'univrm', rate: 60 }),
  ];
  return Array.from({ length: motion === 'rest' ? 1 : 42 }, (_, i) => {
    simulation.seek(motion === 'rest' ? 120 : 4 * i);
    const worlds = worldsOf(rig.skeleton, simulation.pose);
    const toHead = multiply(restWorld(rig.skeleton)[head], invert(worlds[head]));
    return joints.map((joint) => transformPoint(multiply(toHead, worlds[joint.node]), tailOnBone(rig, joint)));
  });
}
const apart = (a, b) => mean(a, (tail, i) => distance(tail, b[i]));

describe.each([
  ['the sample', () => sampleBytes()],
  ...corpusFiles()
    .filter(({ name }) => /kimono|v1-vroid/.test(name))
    .map(({ name, path }) => [name, () => new Uint8Array(readFileSync(path))]),
])('the hair of %s', (name, read) => {
  const original = openDocument(read());
  const docs = Object.fromEntries(FEEL_NAMES.map((feel) => [feel, felt(original, feel)]));
  const [resting] = tailsIn(original, 'rest');

  test('differs at a glance', () => {
    const middle = (feel, key) =>
      median(hairOf(docs[feel]), (chain) => responseOf(docs[feel].rig, chain, 'univrm', 60)[key]);
    function swing(feel) {
      const [still] = tailsIn(docs[feel], 'rest');
      return mean(tailsIn(docs[feel], 'sway'), (tails) => apart(tails, still));
    }
    expect(middle('silky', 'settleSeconds')).toBeGreaterThan(2.5 * middle('firm', 'settleSeconds'));
    expect(middle('bouncy', 'overshoot')).toBeGreaterThan(middle('silky', 'overshoot') + 0.3);
    expect(swing('silky')).toBeGreaterThan(1.5 * swing('firm'));
  });

  test.each(FEEL_NAMES)('keeps its style in %s, and nothing else changes or is warned of', (feel) => {
    const doc = docs[feel];
    expect(apart(tailsIn(doc, 'rest')[0], resting)).toBeLessThan(0.01);
    const others = (each) => valuesOf(each.rig.chains.filter((chain) => !hairOf(each).includes(chain)));
    expect(others(doc)).toEqual(others(original));
    const warnings = (each) =>
      findingsOf(each, 'univrm').flatMap(({ key, severity }) => (severity === 'note' ? [] : key));
    expect(warnings(original)).toEqual(expect.arrayContaining(warnings(doc)));
    if (doc.rig.version === '1.0')
      for (const { joints } of hairOf(doc).filter((chain) => chain.joints.length > 1))
        expect(joints.at(-1).settings.values.stiffness).toBeLessThan(joints[0].settings.values.stiffness);
  });

  test.skipIf(name === 'the sample')('stays under the crown in a jump', () => {
    const head = restWorld(original.rig.skeleton)[original.rig.skeleton.humanBones.get('head')][13];
    for (const feel of FEEL_NAMES) {
      const hanging = tailsIn(docs[feel], 'jump').flatMap((tails) =>
        tails.filter((_, i) => resting[i][1] < head - 0.1),
      );
      expect(Math.max(...hanging.map(([, y]) => y)), feel).toBeLessThan(head + 0.26);
    }
  });

  test('gets the same values whichever feel it had before', () => {
    expect(valuesOf(hairOf(felt(felt(docs.silky, 'airy', 1.5), 'natural')))).toEqual(valuesOf(hairOf(docs.natural)));
  });
});

test('Fix clipping guards hair that was given a feel, and keeps its values', async () => {
  const doc = felt(openDocument(buildFigure({ version: '1.0', height: 1.6, hair: 'cards' })), 'silky');
  const feels = Object.fromEntries(hairOf(doc).map(({ id }) => [id, { name: 'silky', strength: 1 }]));
  const fit = await fitClipping(doc, { mode: 'values', feels, effort: 0.2 }, (...given) => {
    const evaluator = new Evaluator(...given);
    return poolOf([async (name, args) => evaluator[name](...args)]);
  });
  expect(fit.doc.rig.colliders.length).toBeGreaterThan(0);
  expect(valuesOf(hairOf(fit.doc))).toEqual(valuesOf(hairOf(doc)));
});
