// Whole fits with a short search, on evaluators in this process.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { Evaluator } from '../../src/fit/evaluator.ts';
import { type FitOptions, fitClipping } from '../../src/fit/index.ts';
import { setupOf } from '../../src/fit/setup.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { poolOf } from '../../src/worker/pool.ts';
import { judge } from '../judge/judge.ts';
import { clipFile } from '../support/clips.ts';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, sameBytes, unpackGlb } from '../support/files.ts';
import { expectNoWorse, expectOnlyRadiiAndNewColliders, expectSameModel } from '../support/fits.ts';
import { dice } from '../support/rigs.ts';
import { exported } from '../support/tuned-avatars.ts';

const WORK = 1.5e6;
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
    { work: WORK, ...options },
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
    first = await fit(original, { adjust: true });
  }, TIMEOUT);

  test('removes clipping in the judge’s motions, and makes nothing worse', async () => {
    const verdict = await judge(original, first.bytes);
    expectNoWorse(verdict);
    expect(verdict.after.cutCm).toBeLessThan(0.9 * verdict.before.cutCm);
    expect(first).toMatchObject({ outcome: 'fitted', figures: { added: verdict.added } });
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
    expect(sameBytes((await fit(original, { adjust: true }, 3)).bytes, first.bytes)).toBe(true);
  });

  test('makes nothing worse in a second fit', async () => {
    const second = await fit(first.bytes, { adjust: true });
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

  test('keeps its model when it is adjusted, and is no worse as three-vrm plays it', async () => {
    const { outcome, bytes } = await fit(original, { adjust: true });
    expect(outcome).toBe('fitted');
    await expectSameModel(original, bytes);
    const verdict = await judge(original, bytes, { runtime: 'three-vrm' });
    expectNoWorse(verdict);
  });

  test('gets only hit radii and new colliders without adjusting, and only on the chosen chains', async () => {
    const ids = openDocument(original).rig.chains.flatMap(({ id, name }) => (name.startsWith('HairBack') ? id : []));
    const { outcome, bytes } = await fit(original, { adjust: false, ids });
    expect(outcome).toBe('fitted');
    expectOnlyRadiiAndNewColliders(original, bytes);
    const others = (file) =>
      unpackGlb(file).json.extensions.VRMC_springBone.springs.filter(({ name }) => name !== 'HairBack');
    expect(others(bytes)).toEqual(others(original));
  });
});

test('the search plays a motion of the user’s as well as its own', () => {
  const doc = openDocument(buildFigure({ version: '1.0', height: 1.6, hair: 'cards' }));
  const [without, withClip] = [[], [clipFile()]].map((clips) => new Evaluator(doc, clips).measure(0, setupOf(doc.rig)));
  expect(withClip.drills.length).toBeGreaterThan(without.drills.length);
});
