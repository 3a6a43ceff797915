import { expect, test } from 'vitest';
import { readAutosave } from '../../src/state/autosave/record.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { applyPatch } from '../../src/vrm/patch.ts';
import fixture from '../fixtures/autosave-v1.json' with { type: 'json' };
import { exported } from '../support/tuned-avatars.ts';

test('the first stored format restores set and removed values, deleted and added parts, and their ids', () => {
  const { source } = openDocument(Buffer.from(fixture.file));
  const doc = applyPatch(source, readAutosave(fixture.autosave).patch);
  expect(doc.rig.chains[0].joints[0].settings.values).toEqual({ dragForce: 0.5, stiffness: 2 });
  expect(doc.rig.springs[0].groups.map(({ id, name }) => [id, name])).toEqual([['g1', '頭']]);
  expect(doc.rig.groups[0].colliders.map(({ id, shape }) => [id, shape.radius])).toEqual([
    ['c1', 0.2],
    ['n1', 0.3],
  ]);
  expect(exported(doc).toString()).toBe(fixture.exported);
});

test.each([
  ['from a later release', { ...fixture.autosave, version: 3 }],
  ['with no patch', { ...fixture.autosave, patch: undefined }],
  ['that is no object', 'edits'],
])('a record %s is passed over', (_, record) => {
  expect(readAutosave(record)).toBeUndefined();
});
