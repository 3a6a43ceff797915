// Whole fits with a short search, on evaluators in this process.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { Evaluator } from '../../src/fit/evaluator.ts';
import { type FitOptions, fitClipping } from '../../src/fit/index.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { poolOf } from '../../src/worker/pool.ts';
import { judge } from '../judge/judge.ts';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, sameBytes, unpackGlb } from '../support/files.ts';
import { expectNoWorse, expectOnlyNewColliders, expectSameModel } from '../support/fits.ts';
import { dice } from '../support/rigs.ts';
import { exported } from '../support/tuned-avatars.ts';

const TIMEOUT = 240_000;

/** Questions and answers are copied, as between Workers. With several evaluators, answers come back out of order. */
async function fit(bytes: Uint8Array, options: FitOptions, evaluators = 1) {
  const { between } = dice(1);
  const progress: number[] = [];
  const runnerOn = (evaluator) => async (name, args) => {
    if (evaluators > 1) await sleep(between(0, 3));
    return structuredClone(evaluator[name](...structuredClone(args)));
  };
  const result = await fitClipping(
    openDocument(bytes),
    { effort: 0.4, ...options },
    (...given) => poolOf(Array.from({ length: evaluators }, () => runnerOn(new Evaluator(...given)))),
    (done) => progress.push(done),
  );
  return { ...result, progress, bytes: new Uint8Array(exported(result.doc)) };
}

const boneGroupsOf = (json) => json.extensions.VRM.secondaryAnimation.boneGroups;

describe('adjusting a 0.x figure whose exporter repeated a group', { timeout: TIMEOUT }, () => {
  const { json, chunks } = unpackGlb(buildFigure({ version: '0.x', height: 1.6, hair: 'cards', colliders: true }));
  const roots = boneGroupsOf(json).flatMap(({ bones }) => bones);
  boneGroupsOf(json).push(boneGroupsOf(json).at(-1));
  const original = packGlb(json, chunks);
  let first: Awaited<ReturnType<typeof fit>>;
  beforeAll(async () => {
    first = await fit(original, { mode: 'values' });
  }, TIMEOUT);

  test('removes clipping in the judge’s motions, and makes nothing worse', async () => {
    const verdict = await judge(original, first.bytes);
    expectNoWorse(verdict);
    expect(verdict.after.cutCm).toBeLessThan(0.9 * verdict.before.cutCm);
    expect(first.outcome).toBe('fitted');
  });

  test('changes only springs, colliders and helper nodes', () => expectSameModel(original, first.bytes));

  test('lists each chain once', () => {
    const listed = boneGroupsOf(unpackGlb(first.bytes).json).flatMap(({ bones }) => bones);
    expect(listed).toHaveLength(roots.length);
    expect(new Set(listed).size).toBe(roots.length);
  });

  test('reports progress that only grows, and never passes 1', () => {
    expect(first.progress).toEqual(first.progress.toSorted((a, b) => a - b));
    expect(first.progress.at(-1)).toBeGreaterThan(0.8);
    expect(first.progress.at(-1)).toBeLessThanOrEqual(1);
  });

  test('gives the same bytes with three evaluators that answer out of order', async () => {
    expect(sameBytes((await fit(original, { mode: 'values' }, 3)).bytes, first.bytes)).toBe(true);
  });

  test('makes nothing worse in a second fit', async () => {
    const second = await fit(first.bytes, { mode: 'values' });
    await expectSameModel(first.bytes, second.bytes);
    expectNoWorse(await judge(first.bytes, second.bytes));
  });
});

describe('a 1.0 figure with a skirt, on a scaled armature', { timeout: TIMEOUT }, () => {
  const skirt = { chains: 6, length: 0.45 };
  const original = buildFigure({
    version: '1.0',
    height: 1.5,
    armatureScale: 0.01,
    hair: 'cards',
    skirt,
    colliders: true,
  });

  test('has its skirt rebuilt for the runtime and rate that are asked for, with no new warning', async () => {
    const playback = { runtime: 'three-vrm', rate: 30 } as const;
    const { bytes, doc, ...result } = await fit(original, { mode: 'bones', ...playback });
    expect(result).toMatchObject({ outcome: 'fitted', skirt: 'rebuilt', figures: playback });
    const verdict = await judge(original, bytes, playback);
    expectNoWorse(verdict);
    expect(verdict.after.cutCm).toBeLessThan(0.4 * verdict.before.cutCm);
    const warnings = (each) =>
      findingsOf(each, 'three-vrm').flatMap(({ severity, key }) => (severity === 'note' ? [] : key));
    expect(warnings(openDocument(original))).toEqual(expect.arrayContaining(warnings(doc)));
  });

  test('gets only new colliders in the least mode, and only on the chosen chains', async () => {
    const ids = openDocument(original).rig.chains.flatMap(({ id, name }) => (name.startsWith('HairBack') ? id : []));
    const { outcome, bytes } = await fit(original, { mode: 'colliders', ids });
    expect(outcome).toBe('fitted');
    expectOnlyNewColliders(original, bytes);
    const others = (file) =>
      unpackGlb(file).json.extensions.VRMC_springBone.springs.filter(({ name }) => name !== 'HairBack');
    expect(others(bytes)).toEqual(others(original));
  });
});
