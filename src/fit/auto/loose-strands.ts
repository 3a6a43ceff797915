// Tells what each strand is, and gathers the strands into the parts that an artist would name.

import { nodesMovedBy, swings } from '../../measure/driving-joints.ts';
import { kindInName, wordsOf } from '../../measure/parts.ts';
import { skinOf } from '../../mesh/skin.ts';
import { STRAND_KINDS, type StrandKind } from '../../rigging/feels/parameters.ts';
import { type MeshPatch, patchesOf, type SkinObstacle } from '../../rigging/reweight.ts';
import type { StrandShape } from '../../rigging/strand/recipe.ts';
import { groupBy } from '../../util/arrays.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { isBone, isLow, isOnArm, isOnChest } from '../../vrm/humanoid.ts';
import { bodyBones, pathToRoot } from '../../vrm/skeleton.ts';
import { findStrands, hangs, isNamedAsSwinging, startsAsTail } from './find-strands.ts';
import { headHeightOf, placeOnHead } from './head.ts';
import { type LooseMesh, looseMeshOf } from './loose-mesh.ts';
import { AUTO } from './parameters.ts';
import { placeOfBone } from './skin.ts';
import type { Strand } from './strand.ts';

/** Plain data, so that a Worker can send it. */
export interface LooseStrands {
  key: string;
  kind: StrandKind;
  /** The humanoid bone that most of it hangs from. */
  bone: string;
  /** The first node of each strand. */
  roots: number[];
  /** For mesh that has no bones yet: each strand or sheet, or none for the garment round the legs. */
  shapes?: StrandShape[];
  /** That mesh, and why it cannot be given bones, if it cannot. */
  patches?: MeshPatch[];
  obstacle?: SkinObstacle;
  /** Whether it is rigged unless the user says otherwise. */
  isAdvised: boolean;
}

const hangsLow = ({ bone }: Strand) => isLow(bone);

function hairKind({ source, rig }: VrmDocument, { root, start, middle, reach }: Strand): StrandKind {
  if (reach < AUTO.bangsLength * headHeightOf(source)) return 'bangs';
  const [[, height], [across]] = [placeOnHead(source, start), placeOnHead(source, middle)];
  const isNamed = /(pony|twin|pig) ?tail|ツインテ|ポニー|马尾|馬尾/.test(wordsOf(rig.skeleton.nodes[root].name));
  return isNamed || (height > AUTO.highOnHead && Math.abs(across) > 1) ? 'twinTail' : 'longHair';
}

function isEar({ source }: VrmDocument, { start, middle, direction, boneCount }: Strand): boolean {
  const [[, height], [across]] = [placeOnHead(source, start), placeOnHead(source, middle)];
  return (
    height > AUTO.highOnHead &&
    Math.abs(across) > AUTO.earSide &&
    direction[1] > AUTO.hangs &&
    boneCount <= AUTO.earBones
  );
}

function isBust({ rig }: VrmDocument, strand: Strand): boolean {
  const { bone, middle, reach, boneCount, direction } = strand;
  const [hips, head] = ['hips', 'head'].map((name) => placeOfBone(rig, name) ?? middle);
  const [side, height] = [Math.abs(middle[0] - hips[0]), (middle[1] - hips[1]) / (head[1] - hips[1])];
  const [lowest, highest] = AUTO.bustHeight;
  const isThere =
    side > AUTO.midline && side < AUTO.bustSide && height > lowest && height < highest && middle[2] > hips[2];
  return (
    isOnChest(bone) &&
    isThere &&
    direction[2] > AUTO.bustForward &&
    reach < AUTO.bustReach &&
    boneCount <= AUTO.bustBones &&
    strand.sharers.size > 0
  );
}

function kindByShape(doc: VrmDocument, strand: Strand, all: Strand[]): StrandKind {
  const { bone, reach, sharers } = strand;
  if (bone === 'head') return isEar(doc, strand) ? 'ears' : hairKind(doc, strand);
  if (isOnArm(bone)) return 'sleeve';
  if (isBust(doc, strand)) return 'bust';
  if (!hangsLow(strand)) return reach > AUTO.coatLength ? 'coat' : 'ribbon';
  const around = all.filter((other) => hangsLow(other) && hangs(other));
  const sharesCloth = around.some((other) => other !== strand && other.nodes.some((node) => sharers.has(node)));
  const isCloth = sharesCloth || (hangs(strand) && around.length >= AUTO.skirtStrands);
  const isLikeOthers = around.some((other) => other !== strand && Math.abs(other.reach / reach - 1) < AUTO.likeLength);
  if (startsAsTail(doc, strand) && !sharesCloth && !(isCloth && isLikeOthers)) return 'tail';
  return !isCloth ? 'ribbon' : isBone(bone, 'shin') ? 'coat' : 'skirt';
}

/** The name of its root counts, or else that of a hub above it. A name that cannot be right for the place does not. */
function kindOf(doc: VrmDocument, strand: Strand, all: Strand[]): StrandKind {
  const { skeleton } = doc.rig;
  const line = pathToRoot(skeleton, strand.root);
  const above = line.slice(0, line.indexOf(skeleton.humanBones.get(strand.bone) ?? -1));
  const [named] = above.flatMap((node) => kindInName(skeleton.nodes[node].name) ?? []);
  const byShape = kindByShape(doc, strand, all);
  if (named === 'hair' || (named === 'tail' && strand.bone === 'head'))
    return byShape === 'ears' && !isNamedAsSwinging(doc, strand.root) ? byShape : hairKind(doc, strand);
  if (named === 'bust') return isOnChest(strand.bone) && strand.reach < AUTO.namedBustReach ? named : byShape;
  // VRoid calls the tails of a coat "CoatSkirt".
  if (named === 'skirt' && byShape === 'coat') return byShape;
  return named === 'sleeves' ? 'sleeve' : (named ?? byShape);
}

/**
 * How sure it is that a strand should swing: 2 for a chain or a part that is named so, 1 for a lone bone, and 0 for what
 * may as well be a muscle, which swells the body's own closed surface.
 */
function certaintyOf(doc: VrmDocument, strand: Strand, kind: StrandKind): number {
  if (kind === 'bust') return 0;
  if (strand.boneCount > 2 || isNamedAsSwinging(doc, strand.root)) return 2;
  const isSwelling = strand.sharers.size > 0 && !strand.vertices.some(({ isOnEdge }) => isOnEdge) && !hangs(strand);
  if (isSwelling && (kind === 'ribbon' || kind === 'sleeve')) return 0;
  return strand.boneCount === 2 && hangs(strand) ? 2 : 1;
}

/** Where the author has given some of the hair springs, the rest is meant to be still. */
function meshPartsOf(doc: VrmDocument, mesh: LooseMesh[], moved: Set<number>): LooseStrands[] {
  const { rig } = doc;
  const hasHair = [...moved].some((node) => bodyBones(rig.skeleton)[node] === 'head');
  const isAdvised = ({ isSure, obstacle, bone }: LooseMesh) => isSure && !obstacle && !(bone === 'head' && hasHair);
  const keyOf = (each: LooseMesh) => `mesh ${each.kind} ${isAdvised(each)} ${each.obstacle}`;
  return [...groupBy(mesh, keyOf)].map(([key, members]) => {
    const [{ kind, bone, obstacle }] = members;
    const shapes = members.flatMap(({ shape }) => shape ?? []);
    const patches = patchesOf(doc.source, new Set(members.flatMap(({ vertices }) => vertices)));
    return { key, kind, bone, roots: [], shapes, patches, obstacle, isAdvised: isAdvised(members[0]) };
  });
}

/** Where the author has made springs, what was left still may be meant so, and only the surest parts are advised. */
export function looseStrandsOf(doc: VrmDocument): LooseStrands[] {
  const [all, { slots, weights, bones }] = [findStrands(doc), skinOf(doc).surface];
  const moved = new Set([
    ...nodesMovedBy(doc.rig, doc.rig.chains.filter(swings)),
    ...all.flatMap(({ nodes }) => nodes),
  ]);
  const mesh = looseMeshOf(doc, moved);
  const moversOf = (vertex: number) =>
    [0, 1, 2, 3].map((k) => 4 * vertex + k).flatMap((i) => (weights[i] > 0 ? bones[slots[i]].node : []));
  // A stray bone in mesh that gets new ones would swing nothing.
  const strays = new Set(mesh.flatMap(({ vertices }) => vertices.flatMap(moversOf)));
  const strands = all.filter(({ root }) => !strays.has(root));
  const least = doc.rig.chains.some(swings) ? 2 : 1;
  const classified = strands.map((strand) => {
    const kind = kindOf(doc, strand, strands);
    const isAdvised = certaintyOf(doc, strand, kind) >= least;
    const place = kind === 'ribbon' ? strand.bone.replace(/^(left|right)/, '') : '';
    return { strand, kind, isAdvised, key: `${kind} ${place} ${isAdvised}` };
  });
  const boned = [...groupBy(classified, ({ key }) => key)].map(([key, members]) => {
    const [{ kind, isAdvised, strand }] = members;
    return { key, kind, isAdvised, bone: strand.bone, roots: members.map((each) => each.strand.root) };
  });
  return [...boned, ...meshPartsOf(doc, mesh, moved)].sort(
    (a, b) => Number(b.isAdvised) - Number(a.isAdvised) || STRAND_KINDS.indexOf(a.kind) - STRAND_KINDS.indexOf(b.kind),
  );
}
