// New skin weights, as a document holds them. They lie in its JSON, so undo, autosave and the Workers carry them like
// any other edit. Export takes them out, and writes them into the file's accessors.

import { fromBase64, toBase64 } from '@exodus/bytes/base64.js';
import { invert, type Mat4, multiply } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { VrmDocument } from './document.ts';
import { restWorld, type Skeleton } from './skeleton.ts';

export const SKIN_EDITS = 'vrm-sway:skinEdits';

/** The new weights of some vertices of one primitive, and of the others that share its vertices. */
export type WeightedPrimitive = {
  node: number;
  primitive: number;
  /** From the space that the mesh was bound in to the file's, at rest. */
  toRest: Mat4;
  /** Base64 of ten 16-bit numbers a vertex: its index in two, four places in `bones`, and their weights. */
  data: string;
};

/** Autosaves hold these, so the form must not change. A later edit wins where two have the same vertex. */
export type SkinEdit = {
  /** The node that stands for the edit. Its new bones hang from this. */
  root: number;
  bones: number[];
  primitives: WeightedPrimitive[];
};

export interface VertexWeights {
  vertex: number;
  /** Up to four places in the edit's `bones`, each with its weight. The largest is first, and they sum to 1. */
  influences: [bone: number, weight: number][];
}

const NONE: SkinEdit[] = [];
const [STRIDE, ONE] = [10, 0xffff];

/** A field of that name in the file itself is not ours. */
export const skinEditsOf = ({ json, source }: Pick<VrmDocument, 'json' | 'source'>) =>
  json[SKIN_EDITS] === source.json[SKIN_EDITS] ? NONE : ((json[SKIN_EDITS] as SkinEdit[] | undefined) ?? NONE);

export function packWeights(vertices: VertexWeights[]): string {
  const numbers = new Uint16Array(STRIDE * vertices.length);
  for (const [i, { vertex, influences }] of vertices.entries()) {
    const at = STRIDE * i;
    numbers.set([vertex & ONE, vertex >>> 16, ...influences.map(([bone]) => bone)], at);
    const others = influences.slice(1).map(([, weight]) => Math.round(ONE * weight));
    numbers.set([others.reduce((left, weight) => left - weight, ONE), ...others], at + 6);
  }
  return toBase64(new Uint8Array(numbers.buffer));
}

export const unpackWeights = memo(({ data }: WeightedPrimitive): VertexWeights[] => {
  const numbers = new Uint16Array(fromBase64(data).slice().buffer);
  return Array.from({ length: numbers.length / STRIDE }, (_, i) => {
    const at = STRIDE * i;
    const influences: VertexWeights['influences'] = [];
    for (let k = 0; k < 4 && numbers[at + 6 + k] > 0; k++)
      influences.push([numbers[at + 2 + k], numbers[at + 6 + k] / ONE]);
    return { vertex: numbers[at] + (ONE + 1) * numbers[at + 1], influences };
  });
});

/** The inverse bind matrix with which a bone at rest leaves the primitive where it was modelled. */
export const inverseBindOf = (skeleton: Skeleton, bone: number, { toRest }: WeightedPrimitive) =>
  multiply(invert(restWorld(skeleton)[bone]), toRest);
