// Finds the mesh that could swing and has no bones of its own, from its shape. Names are hints only.

import { kindInName, wordsOf } from '../../measure/parts.ts';
import { opacityOf } from '../../mesh/opacity.ts';
import { perSkin, skinOf } from '../../mesh/skin.ts';
import { restPositions } from '../../mesh/surface.ts';
import type { StrandKind } from '../../rigging/feels/parameters.ts';
import { obstacleToWeights, type SkinObstacle } from '../../rigging/reweight.ts';
import { garmentOf } from '../../rigging/skirt/garment.ts';
import { usualHemOf } from '../../rigging/skirt/hem.ts';
import { type Cell, Cloud, drawnPieces, middleOf, type Piece } from '../../rigging/strand/cells.ts';
import { envelopeOf } from '../../rigging/strand/envelope.ts';
import { type Proposal, propose } from '../../rigging/strand/propose.ts';
import type { StrandShape } from '../../rigging/strand/recipe.ts';
import { freePartsOf, regionOf, sizeOf, type Unit } from '../../rigging/strand/region.ts';
import { groupBy, maxBy, minBy, spreadOf } from '../../util/arrays.ts';
import { distance, type Vec3 } from '../../util/math.ts';
import { originalOf, type VrmDocument } from '../../vrm/document.ts';
import { isBone, isLow, isOnArm } from '../../vrm/humanoid.ts';
import { readText } from '../../vrm/json.ts';
import { MESH } from './parameters.ts';

/** One strand or sheet, or with no shape the garment round the legs. */
export interface LooseMesh {
  kind: StrandKind;
  bone: string;
  shape?: StrandShape;
  /** Welded. */
  vertices: number[];
  isSure: boolean;
  obstacle?: SkinObstacle;
}

const HARD =
  /\b(hat|cap|helm(et)?|armou?r|plate|metal|horns?|weapon|sword|gun|shield|bag|(back)?pack|wings?)\b|帽子|兜|鎧|角|武器|剣|鞄|翼|羽/;

const extentOf = (cells: Cell[], axis: number) => spreadOf(cells.map(({ point }) => point[axis]));
const nameOf = ({ source }: VrmDocument, triangle: number) =>
  readText(opacityOf(source).materials[triangle]?.name) ?? '';

/** What its place and shape say that a strand is. */
export function kindOfProposal({ bone, length, isTied, shape: { root, tip, chains } }: Proposal): StrandKind {
  if (bone === 'head' && tip[1] > root[1]) return 'ears';
  if (bone === 'head' && length < MESH.bangs) return 'bangs';
  if (bone === 'head')
    return chains > 1 || !isTied ? 'longHair' : Math.abs(tip[0]) < MESH.midline ? 'ponytail' : 'twinTail';
  if (isOnArm(bone)) return 'sleeve';
  if (chains > 1) return isLow(bone) ? 'coat' : 'cape';
  return isBone(bone, 'hips', 'spine') && Math.abs(root[0]) < MESH.midline && tip[2] < root[2] ? 'tail' : 'ribbon';
}

/** The clusters of what the head carries clear of the scalp, each with a point on every piece of it that hangs. */
function hairIn(doc: VrmDocument, pieces: Piece[]): { seeds: Vec3[]; isSure: boolean }[] {
  const { skull, head, boneOf, offScalp, wrappedBy } = envelopeOf(doc);
  const free = pieces.flatMap((piece) => {
    const isHair =
      wrappedBy(piece) !== 'body' && boneOf(maxBy(piece.cells, ({ point }) => point[1]) as Cell) === 'head';
    const own = piece.cells.filter((cell) => (isHair || boneOf(cell) === 'head') && offScalp(cell.point) > 0);
    return extentOf(own, 1).min < skull.center[1] ? own : [];
  });
  // A tail that is tied high on the head swings by itself, though it hangs against the rest.
  const tied = new Set(
    free.flatMap(({ point, piece }) => (point[1] > skull.center[1] && offScalp(point) > MESH.standsOff ? piece : [])),
  );
  const tails = new Cloud(free.filter(({ piece }) => tied.has(piece)))
    .clusters()
    .filter((cells) => extentOf(cells, 0).max - extentOf(cells, 0).min < MESH.tailWidth);
  const inTails = new Set(tails.flat().map(({ piece }) => piece));
  return [...tails, ...new Cloud(free.filter(({ piece }) => !inTails.has(piece))).clusters()].flatMap((cells) => {
    const [across, height, along] = [0, 1, 2].map((axis) => extentOf(cells, axis));
    const [fall, width] = [height.max - height.min, Math.min(across.max - across.min, along.max - along.min)];
    const isLong = height.min < head[1] - MESH.belowHead;
    const isBeside = Math.hypot(across.mean - head[0], along.mean - head[2]) > skull.radius;
    if (fall < MESH.leastHair || !(isLong || (isBeside && fall > MESH.slender * width && height.min < skull.center[1])))
      return [];
    // A beard hangs before the chin, and so does a snout or a trunk.
    const isOnFace = Math.abs(across.mean - head[0]) < skull.radius / 2 && along.min > head[2];
    const seeds = [...groupBy(cells, ({ piece }) => piece).values()].map(
      (own) => (minBy(own, ({ point }) => point[1]) as Cell).point,
    );
    return { seeds, isSure: !isOnFace || kindInName(nameOf(doc, cells[0].triangle)) === 'hair' };
  });
}

/** Whether a part of the trunk's mesh is a tail or a cape, and how sure that is. */
function judgeBehind(doc: VrmDocument, { cells }: Unit, proposal: Proposal): boolean | undefined {
  const { placeOf, offBody } = envelopeOf(doc);
  const [{ length, bone }, { root, tip, chains }] = [proposal, proposal.shape];
  const [hips, shoulder] = ['hips', 'leftUpperArm'].map((name) => placeOf(name) ?? root);
  const named = kindInName(nameOf(doc, cells[0].triangle));
  if (Math.abs(root[0] - hips[0]) > MESH.midline || middleOf(cells)[2] > hips[2]) return undefined;
  if (chains === 1) {
    // A sword across the back is attached at its middle, and a tail at its end.
    const isTail =
      isBone(bone, 'hips', 'spine', 'thigh') && root[1] < (hips[1] + shoulder[1]) / 2 && length > MESH.leastTail;
    const across = extentOf(cells, 0);
    const leaves = offBody(tip) > MESH.leaves && distance(root, tip) > 0.6 * sizeOf({ cells });
    return isTail && leaves ? named === 'tail' || length > MESH.slender * (across.max - across.min) : undefined;
  }
  // A pack is as deep as it is wide, and a cape is thin down its middle.
  const middle = cells.filter(
    ({ point }) =>
      Math.abs(point[0] - hips[0]) < MESH.midline && Math.abs(point[1] - (root[1] + tip[1]) / 2) < MESH.midline / 2,
  );
  const { min, max } = extentOf(middle, 2);
  const isCape =
    root[1] > shoulder[1] - MESH.belowShoulders &&
    length > MESH.leastCape &&
    middle.length > 0 &&
    max - min < MESH.thin;
  return isCape ? named === 'coat' || tip[1] < hips[1] + MESH.belowShoulders : undefined;
}

/** In the file as it was opened, whatever has been given bones since. */
const strandsIn = perSkin(({ source }): LooseMesh[] => {
  const doc = originalOf(source);
  const { boneOf, placeOf } = envelopeOf(doc);
  const { triangles, slots, bones } = skinOf(doc).surface;
  const human = new Set(doc.rig.skeleton.humanBones.values());
  const isBoneless = ({ triangle }: Cell) => human.has(bones[slots[4 * triangles[3 * triangle]]].node);
  const pieces = [...drawnPieces(source).values()].filter(
    ({ cells }) => !HARD.test(wordsOf(nameOf(doc, cells[0].triangle))),
  );
  const hair = hairIn(
    doc,
    pieces.filter(({ cells }) => cells.filter(isBoneless).length > MESH.boneless * cells.length),
  );
  const behind = pieces
    .filter((piece) => sizeOf(piece) > MESH.leastTail)
    .flatMap(freePartsOf(source))
    .filter((unit) => sizeOf(unit) > MESH.leastTail && middleOf(unit.cells)[2] < (placeOf('hips')?.[2] ?? 0))
    .filter(
      ({ cells }) =>
        boneOf(maxBy(cells, ({ point }) => point[1]) as Cell) !== 'head' &&
        cells.filter(isBoneless).length > MESH.boneless * cells.length,
    );
  const taken = new Set<number>();
  return [
    ...hair.map((each) => ({ ...each, unit: undefined })),
    ...behind.map((unit) => ({ seeds: [unit.cells[0].point], isSure: undefined, unit })),
  ].flatMap(({ seeds, unit, ...found }) => {
    const [proposal, region] = [propose(doc, seeds), regionOf(doc, seeds)];
    const isSure = proposal && (unit ? judgeBehind(doc, unit, proposal) : found.isSure);
    const vertices = [...(region?.limits.keys() ?? [])];
    if (!proposal || !region || isSure === undefined || vertices.every((vertex) => taken.has(vertex))) return [];
    for (const vertex of vertices) taken.add(vertex);
    const kind = unit && proposal.shape.chains === 1 ? 'tail' : kindOfProposal(proposal);
    return {
      kind,
      bone: proposal.bone,
      shape: proposal.shape,
      vertices,
      isSure,
      obstacle: obstacleToWeights(source, region.limits),
    };
  });
});

/** `moved` has the nodes that swing, or could. Mesh that they move has bones already. */
export function looseMeshOf(doc: VrmDocument, moved: Set<number>): LooseMesh[] {
  const { slots, bones } = skinOf(doc).surface;
  const isStill = ({ vertices }: LooseMesh) =>
    vertices.filter((vertex) => moved.has(bones[slots[4 * vertex]].node)).length <
    (1 - MESH.boneless) * vertices.length;
  const garment = garmentOf(doc);
  const top = (garment?.still && usualHemOf(doc, garment)?.top) ?? Infinity;
  const skirts = garment?.still
    ? [
        {
          kind: 'skirt' as const,
          bone: 'hips',
          vertices: [...garment.still.vertices].filter((vertex) => restPositions(doc.source)[3 * vertex + 1] < top),
          isSure: garment.still.isSure,
          obstacle: obstacleToWeights(doc.source, garment.shares),
        },
      ]
    : [];
  const strands = strandsIn(originalOf(doc.source)).filter(
    ({ vertices }) => !vertices.some((vertex) => garment?.still?.vertices.has(vertex)),
  );
  return [...skirts, ...strands].filter(isStill);
}
