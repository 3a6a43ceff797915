// The small, sound files that the fuzzer damages. Between them they hold every field that Sway reads.

import { asList, asObject, getAt, type JsonObject, setAll } from '../../src/vrm/json.ts';
import type { Version } from '../../src/vrm/rig.ts';
import { clipParts } from '../support/clips.ts';
import { unpackGlb } from '../support/files.ts';
import { awkwardSketch, rigFile, vroidRig } from '../support/rigs.ts';

export interface Seed {
  json: JsonObject;
  bin: Uint8Array;
}

const META = {
  '1.0': { name: '髪 🎀', authors: ['A'], thumbnailImage: 0, modification: 'allowModification', licenseUrl: 'x' },
  '0.x': { title: '髪 🎀', author: 'A', texture: 0, licenseName: 'CC_BY_NC', allowedUserName: 'Everyone' },
};

/** Adds a skinned triangle with a sparse accessor, a thumbnail, a licence, a matrix and extras. */
function dressed(version: Version, file: Uint8Array): Seed {
  const json: JsonObject = unpackGlb(file).json;
  const count = asList(json.nodes).length;
  const arrays = [
    new Float32Array([0, 1, 0, 0.1, 1, 0, 0, 0.9, 0]),
    new Uint8Array([0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0]),
    new Uint8Array([155, 100, 0, 0, 255, 0, 0, 0, 5, 250, 0, 0]),
    new Uint16Array([0, 1, 2, 0]),
    new Float32Array([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1]),
  ].map(({ buffer }) => new Uint8Array(buffer));
  const bin = Buffer.concat(arrays);
  const bufferViews = arrays.map(({ length }, i) => ({
    buffer: 0,
    byteOffset: Buffer.concat(arrays.slice(0, i)).length,
    byteLength: length,
    ...(i === 0 && { byteStride: 12 }),
  }));
  const sparse = { count: 1, indices: { bufferView: 3, componentType: 5123 }, values: { bufferView: 0 } };
  const accessors = [
    { bufferView: 0, componentType: 5126, type: 'VEC3', count: 3, sparse },
    { bufferView: 1, componentType: 5121, type: 'VEC4', count: 3 },
    { bufferView: 2, componentType: 5121, type: 'VEC4', count: 3, normalized: true },
    { bufferView: 3, componentType: 5123, type: 'SCALAR', count: 3 },
    { bufferView: 4, componentType: 5126, type: 'MAT4', count: 2 },
  ];
  const root = version === '1.0' ? '/extensions/VRMC_vrm' : '/extensions/VRM';
  const matrix = [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0.1, 0, 1];
  const whole = setAll(json, [
    ['/buffers', [{ byteLength: bin.length }]],
    ['/bufferViews', bufferViews],
    ['/accessors', accessors],
    ['/meshes', [{ primitives: [{ attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 }, indices: 3 }] }]],
    ['/skins', [{ joints: [count - 2, count - 1], inverseBindMatrices: 4 }]],
    ['/images', [{ bufferView: 1, mimeType: 'image/png' }]],
    ['/textures', [{ source: 0 }]],
    ['/extras', { note: ['<b>', 1.5] }],
    ['/nodes/1', { children: asObject(getAt(json, '/nodes/1')).children, matrix, extras: 'x' }],
    [`/nodes/${count}`, { name: 'Body', mesh: 0, skin: 0 }],
    [`${root}/meta`, META[version]],
  ]);
  return { json: whole, bin };
}

function awkward(version: Version, seed: number): Uint8Array {
  const sketch = awkwardSketch(version, seed);
  if (version === '1.0') {
    const limits = [{ cone: { angle: 0.5 } }, { hinge: { angle: 1 } }, { spherical: { pitch: 0.4, yaw: 0.2 } }];
    for (const [i, limit] of limits.entries()) sketch.springs[i].limit = limit;
    const constraints = [
      { roll: { source: 1, rollAxis: 'Y' } },
      { aim: { source: 2, aimAxis: 'PositiveY', weight: 0.5 } },
      { rotation: { source: 1 } },
    ];
    for (const [i, constraint] of constraints.entries()) {
      sketch.nodes[3 + i].extensions = { VRMC_node_constraint: { specVersion: '1.0', constraint } };
    }
  }
  return rigFile(version, sketch);
}

export const SEEDS: Seed[] = (['1.0', '0.x'] as const).flatMap((version) =>
  [awkward(version, 1), awkward(version, 2), awkward(version, 3), vroidRig(version, 8)].map((file) =>
    dressed(version, file),
  ),
);

export const CLIP_SEEDS: Seed[] = ['STEP', 'LINEAR', 'CUBICSPLINE'].map((kind) =>
  clipParts(kind, { closed: kind === 'LINEAR' }),
);
