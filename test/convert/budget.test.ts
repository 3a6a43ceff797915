import { expect, test } from 'vitest';
import { withinLimits } from '../../src/convert/budget.ts';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { loadAvatar } from '../judge/avatar.ts';
import { MOTIONS } from '../judge/motions.ts';
import { gapAtRest, gapInMotion } from '../judge/twins.ts';
import { sampleBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { overBudget } from '../support/over-budget.ts';

test('a rig within the limits is left alone', () => {
  const doc = openDocument(sampleBytes('1.0'));
  expect(withinLimits(doc, 'cluster')).toBe(doc);
});

test('a rig of 264 joints comes within cluster’s 200: first without the springs that move no mesh, and then thinner', async () => {
  const original = overBudget();
  const bytes = concatBytes(exportDocument(withinLimits(openDocument(original), 'cluster')));
  expect(await validatorErrors(bytes)).toEqual(await validatorErrors(original));
  const { springs } = unpackGlb(bytes).json.extensions.VRMC_springBone;
  expect(springs.flatMap(({ joints }) => joints)).toHaveLength(200);
  expect(springs.map(({ name }) => name)).toEqual(Array(20).fill('Hair'));
  expect(gapAtRest(await loadAvatar(original), await loadAvatar(bytes))).toBeLessThan(1e-4);
  expect(await gapInMotion(original, bytes, MOTIONS.slice(0, 2))).toBeLessThan(0.01);
});
