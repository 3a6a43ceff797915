import { weightedInFile } from '../../mesh/decode.ts';
import { surfaceOf } from '../../mesh/surface.ts';
import { asList } from '../../vrm/json.ts';
import { missingBuffers } from '../../vrm/resources.ts';
import { check, filePlace } from '../check.ts';

const UNCHECKED = 'so clipping is not measured, and the checks that look at the mesh were not made.';

export const unread = {
  'unread.file': check({
    severity: 'warning',
    message: `The meshes are in a file that did not come with the avatar ({names}), ${UNCHECKED} Keep the files in one folder, and open them together.`,
    find: ({ doc }) => missingBuffers(doc.source).map((name) => filePlace('/buffers', name)),
  }),
  'unread.mesh': check({
    severity: 'warning',
    message: `Some meshes cannot be read ({names}), ${UNCHECKED} Export the avatar again.`,
    find: ({ doc: { json, source } }) =>
      asList(json.meshes).length > 0 && missingBuffers(source).length === 0 && !weightedInFile(source)
        ? [...surfaceOf(source).unread].map((name) => filePlace('/meshes', name))
        : [],
  }),
};
