import { expect, it } from 'vitest';
import { colliderName } from '../../src/state/names/index.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { vroidRig } from '../support/rigs.ts';

it.each(['1.0', '0.x'])('colliders on one bone have names of their own in %s', (version) => {
  const { rig } = openDocument(vroidRig(version, 8));
  const names = rig.colliders.map((collider) => colliderName(rig, collider));
  expect(new Set(names).size).toBe(28);
  expect(names).toEqual(expect.arrayContaining(['Sphere · J_Bip_head', 'Sphere 3 · J_Bip_upperChest']));
});
