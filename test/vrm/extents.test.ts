import { expect, test } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { packGlb } from '../support/files.ts';
import { avatarV1 } from '../support/tuned-avatars.ts';

/** A hundred accessors with no data, each of which unpacks to 1.2 MB. */
const accessors = Array.from({ length: 100 }, () => ({ componentType: 5126, type: 'VEC3', count: 100_000 }));
const uses = accessors.map((_, POSITION) => ({ POSITION }));
const open = (mesh) => () => openDocument(packGlb({ ...avatarV1(), accessors, meshes: [mesh] }));

test('accessors that add up to far more than the file holds are refused', () => {
  expect(open({ primitives: uses.map((attributes) => ({ attributes })) })).toThrow(/claims more data/);
});

test('morph targets count only where they are drawn', () => {
  const primitives = [{ attributes: uses[0], targets: uses.slice(1) }];
  expect(open({ primitives })).not.toThrow();
  expect(open({ primitives, weights: [1] })).toThrow(/claims more data/);
});
