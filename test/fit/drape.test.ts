import { describe, expect, test } from 'vitest';
import { drape } from '../../src/fit/moves/drape.ts';
import { scopeOf } from '../../src/fit/scope.ts';
import { setupOf } from '../../src/fit/setup.ts';
import { writeSetup } from '../../src/fit/write.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { axisAngle, distance, positionOf, transformPoint } from '../../src/util/math.ts';
import { Random } from '../../src/util/random.ts';
import { thighSkirt } from '../support/thigh-skirt.ts';

describe.each(['1.0', '0.x'])('a drape of a %s skirt that rides on the thighs', (version) => {
  const original = thighSkirt(version);
  const { nodes, humanBones } = original.rig.skeleton;
  const islands = [{ chains: [...original.rig.chains.keys()], part: 'skirt', weight: 1, meshEnds: {} }];
  function draped(doc, seed, adjust = true) {
    const setup = setupOf(doc.rig);
    const move = drape({ scope: scopeOf(doc.rig, islands, adjust), random: new Random(seed), setup, island: 0 });
    return move && writeSetup(doc, move(setup));
  }
  const drapes = [1, 2, 3, 4].map((seed) => draped(original, seed));

  /** Where the file's own nodes settle, in body space, with both thighs raised by this angle. */
  function settled({ rig }, raised) {
    const turn = axisAngle([1, 0, 0], version === '1.0' ? -raised : raised);
    const turns = ['leftUpperLeg', 'rightUpperLeg'].map((bone) => [humanBones.get(bone), turn]);
    const simulation = simulate(rig, { motion: 'rest', runtime: 'univrm', rate: 60, turns });
    while (simulation.frame < 120) simulation.step();
    const worlds = worldsOf(rig.skeleton, simulation.pose).slice(0, nodes.length);
    return worlds.map((world) => transformPoint(bodyOf(rig).toBody, positionOf(world)));
  }

  test('leaves the standing shape as it was', () => {
    const before = settled(original, 0);
    for (const doc of drapes)
      expect(Math.max(...settled(doc, 0).map((place, node) => distance(place, before[node])))).toBeLessThan(1e-4);
  });

  test('holds the front roots before the belly when the thighs are level', () => {
    const root = nodes.findIndex(({ name }) => name === 'J_Sec_L_SkirtFront1');
    // It is modelled 3 cm below the hip joint and 10 cm before it, so a quarter turn leaves it only 3 cm before it.
    expect(settled(original, Math.PI / 2)[root][2]).toBeCloseTo(0.03, 6);
    for (const doc of drapes) expect(settled(doc, Math.PI / 2)[root][2]).toBeGreaterThan(0.06);
  });

  test('adds one collider, and pivots for the front chains alone', () => {
    const { colliders, skeleton } = drapes[0].rig;
    expect(colliders).toHaveLength(original.rig.colliders.length + 1);
    expect(skeleton.nodes.slice(nodes.length).map(({ name }) => name)).toEqual([
      'J_Sec_L_SkirtFront1_pivot',
      'J_Sec_R_SkirtFront1_pivot',
    ]);
  });

  test('is not offered without adjusting, nor a second time', () => {
    expect(draped(original, 1, false)).toBeUndefined();
    expect(draped(drapes[0], 1)).toBeUndefined();
  });
});
