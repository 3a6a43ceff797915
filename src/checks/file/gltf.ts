// Damage outside the VRM data. Sway tolerates it, but other apps do not.
import { asList, asObject, isObject, type Json, type JsonObject, readIndex, readText } from '../../vrm/json.ts';
import { check, filePlace, type Place, pointerToken } from '../check.ts';

/** Where an index stands, and the list that it points into. */
const REFERENCES = Object.entries({
  scene: 'scenes',
  'scenes/*/nodes/*': 'nodes',
  'nodes/*/children/*': 'nodes',
  'nodes/*/mesh': 'meshes',
  'nodes/*/skin': 'skins',
  'skins/*/joints/*': 'nodes',
  'skins/*/inverseBindMatrices': 'accessors',
  'meshes/*/primitives/*/attributes/*': 'accessors',
  'meshes/*/primitives/*/indices': 'accessors',
  'meshes/*/primitives/*/material': 'materials',
  'materials/*/pbrMetallicRoughness/baseColorTexture/index': 'textures',
  'materials/*/normalTexture/index': 'textures',
  'materials/*/emissiveTexture/index': 'textures',
  'accessors/*/bufferView': 'bufferViews',
  'bufferViews/*/buffer': 'buffers',
});

/** The places that match a pattern and hold a faulty value, named by their list, as in "skins 0". */
function faulty(json: JsonObject, pattern: string, isFaulty: (value: Json) => boolean): Place[] {
  const keys = pattern.split('/');
  const path: string[] = [];
  const places: Place[] = [];
  function walk(value: Json | undefined, depth: number): void {
    if (value === undefined) return;
    if (depth === keys.length) {
      if (isFaulty(value)) places.push(filePlace(`/${path.map(pointerToken).join('/')}`, path.slice(0, 2).join(' ')));
    } else if (typeof value === 'object' && value !== null) {
      for (const key of keys[depth] === '*' ? Object.keys(value) : [keys[depth]]) {
        path[depth] = key;
        walk((value as JsonObject)[key], depth + 1);
      }
    }
  }
  walk(json, 0);
  return places;
}

export const gltf = {
  'gltf.reference': check({
    severity: 'error',
    message:
      'The model refers to {count} {count|part that is|parts that are} not in the file, such as a bone, mesh or texture (in {names}). three-vrm apps will not open it. Export it again from your modelling tool.',
    find: ({ doc: { json } }) =>
      REFERENCES.flatMap(([pattern, list]) =>
        faulty(json, pattern, (value) => readIndex(value, asList(json[list]).length) === undefined),
      ),
  }),
  'gltf.node': check({
    severity: 'error',
    message:
      '{count} {count|bone is|bones are} blank, or named by something other than text ({names}), so three-vrm apps will not open the file. Export it again from your modelling tool.',
    find: ({ doc: { json } }) => [
      ...faulty(json, 'nodes/*', (node) => node === null),
      ...faulty(json, 'nodes/*/name', (name) => Boolean(name) && typeof name !== 'string'),
    ],
  }),
  'gltf.list': check({
    severity: 'error',
    message:
      'A mesh has no list of its surfaces, or a skin no list of its bones ({names}), so three-vrm apps will not open the file. Export it again from your modelling tool.',
    find: ({ doc: { json } }) => [
      ...faulty(json, 'meshes/*', (mesh) => !Array.isArray(asObject(mesh).primitives)),
      ...faulty(json, 'skins/*', (skin) => !Array.isArray(asObject(skin).joints)),
    ],
  }),
  'gltf.scene': check({
    severity: 'error',
    message:
      'The file has no scene, so three-vrm apps find nothing to show and will not open it. Export it again from your modelling tool.',
    find: ({ doc: { json } }) => (asList(json.scenes).some(isObject) ? [] : [filePlace('')]),
  }),
  'gltf.version': check({
    severity: 'error',
    message:
      'The file does not say that it is glTF 2, so three-vrm apps will not open it. Export it again from your modelling tool.',
    find({ doc: { json } }) {
      if (json.asset === undefined) return [filePlace('')];
      const { version = null } = asObject(json.asset);
      if (version === null) return [filePlace('/asset')];
      return /^[01]/.test(readText(version) ?? '') ? [filePlace('/asset/version')] : [];
    },
  }),
};
