// The stages of the fit, each apart from the search that joins them.

import { describe, expect, test } from 'vitest';
import { BestSetup } from '../../src/fit/accept.ts';
import { faultOf } from '../../src/fit/confirm.ts';
import { differenceOf } from '../../src/fit/difference.ts';
import { Evaluator } from '../../src/fit/evaluator.ts';
import { eased } from '../../src/fit/moves/reverts.ts';
import { propose } from '../../src/fit/propose.ts';
import { scopeOf } from '../../src/fit/scope.ts';
import { baselinesOf, costOf, priceOf } from '../../src/fit/score.ts';
import { setupOf } from '../../src/fit/setup.ts';
import { trialRig } from '../../src/fit/trial-rig.ts';
import { writeSetup } from '../../src/fit/write.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { distance, positionOf } from '../../src/util/math.ts';
import { Random } from '../../src/util/random.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { buildFigure } from '../support/figures/index.ts';
import { expectOnlyRadiiAndNewColliders, expectSameModel } from '../support/fits.ts';
import { exported } from '../support/tuned-avatars.ts';

const NUMBERS = ['stiffness', 'gravityPower', 'dragForce', 'hitRadius'];

/** A figure that is the same on its left and right, measured as it came. */
function measured(version) {
  const skirt = { chains: 6, length: 0.45 };
  const bytes = buildFigure({ version, height: 1.6, hair: 'cards', skirt, colliders: true });
  const doc = openDocument(bytes);
  const evaluator = new Evaluator(doc, []);
  const { islands } = evaluator.survey();
  const figures = islands.map((_, island) => evaluator.measure(island, setupOf(doc.rig)));
  return { bytes, doc, rig: doc.rig, islands, figures, scope: scopeOf(doc.rig, islands, true) };
}

const FIGURES = { '1.0': measured('1.0'), '0.x': measured('0.x') };

/** The setup that comes of taking every proposal, good or bad. */
function wander({ rig, islands, figures }, seed: number, adjust = true) {
  const [scope, random] = [scopeOf(rig, islands, adjust), new Random(seed)];
  const odds = new Map<number, number>(islands.map((_, island) => [island, 1]));
  let setup = setupOf(rig);
  for (let step = 0; step < 150; step++) setup = propose(scope, odds, setup, figures, random)?.move(setup) ?? setup;
  return setup;
}

/** A copy of a setup, with so many metres added to one chain's hit radii. */
function thickened(setup, chain: number, by = 0.01) {
  const values = setup.chains[chain].values.map((each) => ({ ...each, hitRadius: each.hitRadius + by }));
  return { ...setup, chains: { ...setup.chains, [chain]: { ...setup.chains[chain], values } } };
}

describe.each(Object.entries(FIGURES))('on a %s figure', (_, figure) => {
  const { bytes, doc, rig } = figure;
  const setups = [1, 2, 3].map((seed) => wander(figure, seed));
  const mirrored = ([x, y, z]) => [-x, y, z];

  test('proposals give a chain and its mirror image the same values', () => {
    const roots = rig.chains.map(({ joints }) => positionOf(restWorld(rig.skeleton)[joints[0].node]));
    const twins = roots.map((root) => roots.findIndex((other) => distance(other, mirrored(root)) < 1e-6));
    for (const { chains } of setups) {
      expect(chains).not.toEqual(setupOf(rig).chains);
      for (const [chain, twin] of twins.entries()) expect(chains[twin].values).toEqual(chains[chain].values);
    }
  });

  test('proposals add each sphere in the middle or with its mirror image, and never more than 16', () => {
    for (const { added } of setups) {
      const spheres = added.flatMap(({ spheres, radius }) => spheres.map(({ center }) => ({ center, radius })));
      const hasTwin = ({ center, radius }) =>
        spheres.some((other) => other.radius === radius && distance(other.center, mirrored(center)) < 0.001);
      expect(spheres.length).toBeGreaterThan(0);
      expect(spheres.length).toBeLessThanOrEqual(16);
      expect(spheres.filter((sphere) => !hasTwin(sphere))).toEqual([]);
    }
  });

  test('proposals give values that an artist could type', () => {
    const numbersOf = ({ chains }) =>
      Object.values(chains).flatMap(({ values }) => values.flatMap((each) => NUMBERS.map((key) => each[key])));
    const authored = new Set(numbersOf(setupOf(rig)));
    const changed = setups.flatMap(numbersOf).filter((value) => !authored.has(value));
    expect(changed.length).toBeGreaterThan(10);
    expect(changed.filter((value) => !/^\d+(\.\d{1,3})?$/.test(String(value)))).toEqual([]);
  });

  test('without adjusting, proposals change only hit radii and add colliders', () => {
    const written = exported(writeSetup(doc, wander(figure, 1, false)));
    expect(openDocument(written).rig.colliders.length).toBeGreaterThan(rig.colliders.length);
    expectOnlyRadiiAndNewColliders(bytes, written);
  });

  test('the setup that changes nothing writes the file that came', () => {
    expect(exported(writeSetup(doc, setupOf(rig))).equals(bytes)).toBe(true);
  });

  test('a written setup leaves the model as it was', async () => {
    for (const setup of setups) await expectSameModel(bytes, exported(writeSetup(doc, setup)));
  });

  test('a written setup, exported and opened again, plays as its trial did', () => {
    function played(each) {
      const simulation = simulate(each, { motion: 'highKnees', runtime: 'univrm', rate: 60 });
      simulation.seek(40);
      return worldsOf(each.skeleton, simulation.pose).slice(0, rig.skeleton.nodes.length).map(positionOf);
    }
    const gap = (a, b) => Math.max(...a.map((place, node) => distance(place, b[node])));
    for (const setup of setups) {
      const trial = played(trialRig(rig, [...rig.chains.keys()], setup, new Set()).rig);
      expect(gap(trial, played(rig))).toBeGreaterThan(0.01);
      expect(gap(trial, played(openDocument(exported(writeSetup(doc, setup))).rig))).toBeLessThan(1e-4);
    }
  });
});

describe('scoring', () => {
  const { rig, scope, figures, islands } = FIGURES['1.0'];
  const island = islands.findIndex(({ part }) => part === 'skirt');
  const own = figures[island];
  const cost = (changed) => costOf({ ...own, ...changed }, baselinesOf(scope, figures)[island]);
  const inDrills = (change) => ({ drills: own.drills.map((drill) => ({ ...drill, ...change(drill) })) });

  test('half the cut costs less', () => {
    expect(cost(inDrills(({ cut }) => ({ cut: cut / 2 })))).toBeLessThan(cost({}));
  });

  test.each([
    ['half the swing', inDrills(({ cut, swing }) => ({ cut: cut / 2, swing: swing / 2 }))],
    ['a resting shape that moves by 30 mm', { ...inDrills(({ cut }) => ({ cut: cut / 2 })), shift: 30 }],
  ])('half the cut is not worth %s', (_, changed) => {
    expect(cost(changed)).toBeGreaterThan(cost({}));
  });

  test('a tangle and a raised hem each cost more', () => {
    expect(cost({ tangles: own.tangles.map((tangle) => tangle + 5) })).toBeGreaterThan(cost({}));
    expect(cost(inDrills(() => ({ rise: 25 })))).toBeGreaterThan(cost(inDrills(() => ({ rise: 5 }))));
  });

  test('no change is free, and each change adds to the price', () => {
    const one = thickened(setupOf(rig), 0);
    const sphere = { id: 0, radius: 0.05, spheres: [{ node: 0, center: [0, 1, 0] }] };
    const prices = [setupOf(rig), one, thickened(one, 1), { ...thickened(one, 1), added: [sphere] }].map((setup) =>
      priceOf(scope, setup),
    );
    expect(prices[0]).toBe(0);
    for (let i = 1; i < prices.length; i++) expect(prices[i]).toBeGreaterThan(prices[i - 1]);
  });
});

test('easing a chain halves the change of its forces, and keeps its hit radii and the other chains', () => {
  const { rig, scope } = FIGURES['1.0'];
  const original = setupOf(rig);
  const thick = thickened(thickened(original, 0), 1);
  const stiff = (chain) => ({
    ...chain,
    values: chain.values.map((each) => ({ ...each, stiffness: 3 * each.stiffness })),
  });
  const setup = { ...thick, chains: { ...thick.chains, 0: stiff(thick.chains[0]), 1: stiff(thick.chains[1]) } };
  const { chains } = eased(scope, setup, [0]);
  expect(chains[0].values).toEqual(
    thick.chains[0].values.map((each) => ({ ...each, stiffness: expect.closeTo(2 * each.stiffness, 1) })),
  );
  expect(chains[1]).toEqual(setup.chains[1]);
});

describe('accepting', () => {
  const { rig, scope, figures, islands } = FIGURES['1.0'];
  const thinning = (island: number) => ({ move: (setup) => thickened(setup, islands[island].chains[0], -0.002) });

  test('a change to one chain plays only its island again', () => {
    const next = thinning(1).move(setupOf(rig));
    expect(differenceOf(scope, setupOf(rig), next, figures).islands).toEqual([1]);
  });

  test('a move that changes nothing is no candidate', () => {
    expect(new BestSetup(scope, figures).candidateOf({ move: (setup) => setup })).toBeUndefined();
  });

  /** Whether the search would try a new sphere on the head for the first chain. Places are in metres. */
  function triesSphere(center, radius: number): boolean {
    const added = [{ id: 0, radius, spheres: [{ node: rig.skeleton.humanBones.get('head'), center }] }];
    const move = (setup) => ({ ...setup, added, chains: { ...setup.chains, 0: { ...setup.chains[0], added: [0] } } });
    return new BestSetup(scope, figures).candidateOf({ move }) !== undefined;
  }
  const placeOf = (node) => positionOf(restWorld(rig.skeleton)[node]);

  test('a sphere that `check` would call stray, 40% of the hips’ height from its bone, is no candidate', () => {
    const [[, hips], [x, y, z]] = ['hips', 'head'].map((bone) => placeOf(rig.skeleton.humanBones.get(bone)));
    // No bone of the head reaches as much as a fifth of the hips' height above its joint.
    const above = (share: number) => triesSphere([x, y + share * hips + 0.02, z], 0.02);
    expect([above(0.35), above(0.6)]).toEqual([true, false]);
  });

  test('an accepted change outdates the candidates for its island, and joins with those for another', () => {
    const best = new BestSetup(scope, figures);
    const [winner, rival, other] = [0, 0, 1].map((island) => best.candidateOf(thinning(island)));
    best.accept(winner, [figures[0]]);
    expect([best.isCurrent(rival), best.isCurrent(other)]).toEqual([false, true]);
    best.accept(other, [figures[1]]);
    expect(best.setup).toEqual(thinning(1).move(thinning(0).move(setupOf(rig))));
  });
});

describe('the check on the whole mesh', () => {
  const PLAYBACKS = [
    { runtime: 'univrm', rate: 60 },
    { runtime: 'three-vrm', rate: 60 },
    { runtime: 'univrm', rate: 30 },
  ];

  /** `hair` has the hair's cut in each playback. `shift` is in metres. */
  function assessment({ hair = [2, 2, 2], skirt = 3, tangle = 1, rise = 18, swing = 1, shift = 0 }) {
    const playbacks = PLAYBACKS.map((playback, i) => ({
      ...playback,
      cut: hair[i] + skirt,
      parts: [
        { key: 'hair', cut: hair[i] },
        { key: 'skirt', cut: skirt },
      ],
    }));
    return { playbacks, tangle, rise, swing, restingShape: Float32Array.of(shift, 0, 0) };
  }
  const blamed = (after) =>
    faultOf(assessment({ hair: [5, 5, 5] }), assessment(after), 1, ['hair', 'skirt'], ['skirt']);

  test('passes a fit that cuts less and keeps the rest', () => {
    expect(blamed({ swing: 0.9, shift: 0.003, rise: 12 })).toBeUndefined();
  });

  test.each([
    ['skirt', 'more than 2 cm of new tangle', { tangle: 3.1 }],
    ['skirt', 'a high hem that rises by more than 1 cm', { rise: 19.1 }],
    ['skirt', 'a longer cut of its own, although the total is shorter', { skirt: 4 }],
    ['hair', 'a longer cut as three-vrm plays it', { hair: [2, 6, 2] }],
    ['hair', 'a longer cut at 30 Hz', { hair: [2, 2, 6] }],
    ['hair', 'less than 70% of the swing', { swing: 0.69 }],
    ['hair', 'a resting shape that moves by more than 10 mm', { shift: 0.0101 }],
  ])('blames the %s for %s', (part, _, after) => {
    expect(blamed(after)).toBe(part);
  });
});
