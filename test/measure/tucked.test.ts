import { expect, test } from 'vitest';
import { findClipping } from '../../src/measure/clipping/report.ts';
import { restPositions, surfaceOf } from '../../src/mesh/surface.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { buildFigure, exactDepth } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';

const PLAIN = { version: '1.0', height: 1.6, hair: 'cards', skirt: { chains: 8, length: 0.5 } };
const STILL = { motion: 'rest', runtime: 'spec', rate: 60 };

/** The figure with every spring's values changed. */
function figureWith(build, values) {
  const { json, chunks } = unpackGlb(buildFigure(build));
  const { VRM, VRMC_springBone } = json.extensions;
  for (const settings of VRM?.secondaryAnimation.boneGroups ?? VRMC_springBone.springs.flatMap(({ joints }) => joints))
    Object.assign(settings, values);
  return packGlb(json, chunks);
}

test('roots that are tucked into the scalp do not count', () => {
  const doc = openDocument(figureWith(PLAIN, { gravityPower: 0 }));
  const { slots, bones } = surfaceOf(doc.source);
  const [rest, exact] = [restPositions(doc.source), exactDepth(PLAIN)];
  const isHair = (vertex) =>
    [0, 1].some((k) => /Hair/.test(doc.rig.skeleton.nodes[bones[slots[4 * vertex + k]].node].name));
  const tucked = Array.from({ length: rest.length / 3 }, (_, vertex) => vertex).filter(
    (vertex) => isHair(vertex) && exact([...rest.subarray(3 * vertex, 3 * vertex + 3)]) > 0.005,
  );
  expect(tucked.length).toBeGreaterThan(20);
  expect(findClipping(doc, [STILL]).cuts.filter(({ kind }) => kind === 'body')).toEqual([]);
});
