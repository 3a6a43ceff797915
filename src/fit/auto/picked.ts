// Make it swing: what a click on the mesh picks, and the rig for what has been picked.

import { allSkirtChains } from '../../measure/clipping/anatomy.ts';
import { nodesMovedBy } from '../../measure/driving-joints.ts';
import { opacityOf } from '../../mesh/opacity.ts';
import { type Hit, skinOf, surfacePointOf } from '../../mesh/skin.ts';
import { restPointOf } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import type { StrandKind } from '../../rigging/feels/parameters.ts';
import { garmentOf } from '../../rigging/skirt/garment.ts';
import { type Cell, drawnPieces } from '../../rigging/strand/cells.ts';
import { envelopeOf } from '../../rigging/strand/envelope.ts';
import { withoutStrand } from '../../rigging/strand/index.ts';
import { STRAND } from '../../rigging/strand/parameters.ts';
import { propose, rounded } from '../../rigging/strand/propose.ts';
import { recipeOf, type StrandShape } from '../../rigging/strand/recipe.ts';
import { allCells, chainAt, regionOf, unitAt } from '../../rigging/strand/region.ts';
import type { Obstacle } from '../../rigging/words.ts';
import { bodyOf } from '../../sim/body.ts';
import { distance, multiplyScalar, transformVector, type Vec3 } from '../../util/math.ts';
import { originalOf, type VrmDocument } from '../../vrm/document.ts';
import { addedChainIds } from '../../vrm/rig.ts';
import { type AutoOptions, withParts } from './index.ts';
import { kindOfProposal } from './loose-mesh.ts';

/** What the user has picked and set. What is missing is proposed. */
export interface Picked extends Partial<StrandShape> {
  seeds: Vec3[];
  kind?: StrandKind;
  /** Whether it is the garment round the legs, which has no seeds. */
  isGarment?: boolean;
  /** The strand that an earlier edit made here, which this takes the place of. */
  again?: string;
}

const across = ({ source }: VrmDocument, [x, y, z]: Vec3) =>
  rounded([2 * (envelopeOf(originalOf(source)).placeOf('hips')?.[0] ?? 0) - x, y, z]);

/** A point of the mesh that a chain swings, as near to the chain's middle as any. */
function pointOnChain(doc: VrmDocument, id: string) {
  const moved = nodesMovedBy(
    doc.rig,
    doc.rig.chains.filter((chain) => chain.id === id),
  );
  const { triangles, slots, bones } = skinOf(doc).surface;
  const own = allCells(doc.source).filter(
    ({ triangle }) => moved.has(bones[slots[4 * triangles[3 * triangle]]].node) && chainAt(doc, triangle),
  );
  return own.length > 0 ? { triangle: own[own.length >> 1].triangle, u: 1 / 3, v: 1 / 3 } : undefined;
}

function isOnGarment(doc: VrmDocument, triangle: number): boolean {
  const { source, rig } = doc;
  const chain = chainAt(doc, triangle);
  const garment = garmentOf(doc);
  if (chain) return !!garment && !garment.still && allSkirtChains(rig).includes(chain);
  const vertex = weldsOf(source)[skinOf(doc).surface.triangles[3 * triangle]];
  const piece = drawnPieces(source).get(piecesOf(source).find(vertex));
  const isLayer = !!piece && !!envelopeOf(originalOf(source)).wrappedBy(piece) && !!garment?.shares.get(vertex);
  return isLayer || !!garment?.still?.vertices.has(vertex);
}

/**
 * `target` is all that a ray met, the nearest first, or the id of a chain. A piece is added, or taken away if it was
 * picked already. Nothing comes back for a click on no mesh.
 */
export function withPick(
  doc: VrmDocument,
  picked: Picked,
  target: Hit[] | string,
  mirror = false,
): Picked | Obstacle | undefined {
  const { source } = doc;
  const point =
    typeof target === 'string'
      ? pointOnChain(doc, target)
      : target
          .flatMap((hit) => surfacePointOf(source, hit) ?? [])
          .find(({ triangle, u, v }) => opacityOf(source).isDrawn(triangle, u, v));
  if (!point) return undefined;
  const base = picked.again ? withoutStrand(doc, picked.again) : doc;
  if (isOnGarment(base, point.triangle)) return { seeds: [], isGarment: !picked.isGarment };
  const chain = picked.seeds.length === 0 && chainAt(doc, point.triangle);
  const { name, ...shape } = (chain && recipeOf(doc, chain)) || {};
  if (name && withoutStrand(doc, name) !== doc) return { seeds: [], ...shape, again: name };

  const { toBody, headMetre } = bodyOf(doc.rig);
  const seed = rounded(multiplyScalar(transformVector(toBody, restPointOf(source, point)), 1 / headMetre));
  const unit = unitAt(base, seed);
  if (!unit) return 'onBody';
  const isHere = (each: Vec3) =>
    [each, ...(mirror ? [across(base, each)] : [])].some((at) => unitAt(base, at)?.key === unit.key);
  const others = picked.seeds.filter((each) => !isHere(each));
  const beside = others.length === picked.seeds.length ? regionOf(base, others)?.cloud.cells : undefined;
  const isApart = ({ point }: Cell) => unit.cells.every((cell) => distance(cell.point, point) > STRAND.apart);
  if (beside?.every(isApart)) return 'apart';
  // The ends and the counts are proposed anew, as they were set for other mesh.
  return { again: picked.again, seeds: others.length < picked.seeds.length ? others : [...others, seed] };
}

/** The same on the other side of the body, if other mesh lies there. */
function twinOf(doc: VrmDocument, shape: StrandShape): StrandShape[] {
  const [root, tip, ...seeds] = [shape.root, shape.tip, ...shape.seeds].map((point) => across(doc, point));
  const twin = { ...shape, root, tip, seeds };
  const [own, other] = [shape, twin].map(({ seeds }) => regionOf(doc, seeds)?.limits);
  return other && ![...other.keys()].some((vertex) => own?.has(vertex)) ? [twin] : [];
}

export interface PickOptions extends Omit<AutoOptions, 'mode' | 'parts'> {
  mirror: boolean;
}

/** All but the clipping fix. `ids` are the new chains', `replaces` says whether the mesh swung before, and `hasTwin` says whether Mirror finds another side. */
export function rigPicked(start: VrmDocument, picked: Picked, { mirror, ...options }: PickOptions) {
  const { kind: chosen, isGarment, again, ...own } = picked;
  const base = again ? withoutStrand(start, again) : start;
  const proposal = propose(base, own.seeds, own);
  const shape = proposal && { ...proposal.shape, ...own };
  const kind = chosen ?? (proposal ? kindOfProposal(proposal) : 'skirt');
  const twins = shape ? twinOf(base, shape) : [];
  const shapes = shape ? [shape, ...(mirror ? twins : [])] : [];
  const parts = shape || isGarment ? [{ kind, roots: [], shapes }] : [];
  const { doc, obstacle } = withParts(base, { ...options, parts });
  const ids = addedChainIds(base.rig, doc.rig);
  const replaces = !!again || addedChainIds(doc.rig, base.rig).length > 0;
  return { doc, ids, replaces, shape, kind, obstacle, hasTwin: twins.length > 0, bone: proposal?.bone };
}
