// Gives a strand or a sheet bones, weights and springs of its own, in place of any that it has.

import { nodesMovedBy } from '../../measure/driving-joints.ts';
import { skinOf } from '../../mesh/skin.ts';
import { bodyOf } from '../../sim/body.ts';
import { smoothRamp } from '../../sim/motions/curves.ts';
import { effectiveValues, runtimeFor } from '../../sim/runtimes.ts';
import { groupBy, maxBy, minBy, sumBy } from '../../util/arrays.ts';
import { clamp, distance, multiplyScalar, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { placeNode } from '../../vrm/edits/draft-nodes.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { newSpring } from '../../vrm/edits/springs.ts';
import { isOnArm } from '../../vrm/humanoid.ts';
import { type Chain, rootOf } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { skinEditsOf } from '../../vrm/skin-edits.ts';
import { placeLine, removeChains, sharedCenterOf } from '../new-chains.ts';
import { fourLargest, type Influences, obstacleToWeights, type SkinObstacle, skinEditOf } from '../reweight.ts';
import { layoutOf } from './layout.ts';
import { STRAND } from './parameters.ts';
import { recipeAt, recipeOf, type StrandRecipe, type StrandShape, strandExtras } from './recipe.ts';
import { type Region, regionOf } from './region.ts';

export type StrandObstacle = SkinObstacle | 'onBody' | 'tooSmall' | 'apart';

/** One of the file's nodes, or a new joint by its chain and row. */
type StrandBone = number | `${number} ${number}`;

/** The document without the bones that an edit has added under this name. */
export function withoutStrand(doc: VrmDocument, name: string): VrmDocument {
  const edit = skinEditsOf(doc).find(({ root }) => recipeAt(doc, root)?.name === name);
  if (!edit) return doc;
  return restructure(doc, (draft) => {
    removeChains(
      draft,
      doc.rig,
      doc.rig.chains.filter((chain) => recipeOf(doc, chain)?.name === name),
    );
    draft.skins = draft.skins.filter((each) => each !== edit);
  });
}

const placeOfNode = ({ rig }: VrmDocument, node: number) =>
  multiplyScalar(bodyOf(rig).placeOf(node), 1 / bodyOf(rig).headMetre);

/** The node that moves the mesh at the root most, or that the chains there hang from. */
function carrierOf(doc: VrmDocument, { cloud, chains }: Region, root: Vec3): number {
  const [{ nodes }, { slots, weights, bones, triangles }] = [doc.rig.skeleton, skinOf(doc).surface];
  const old = minBy(chains, (chain) => distance(placeOfNode(doc, rootOf(chain)), root));
  const above = old ? nodes[rootOf(old)].parent : -1;
  if (old) return recipeOf(doc, old) ? nodes[above].parent : above;
  const near = cloud.nearest(root).flatMap(({ triangle }) => [0, 1, 2, 3].map((k) => 4 * triangles[3 * triangle] + k));
  const [node] = maxBy(
    groupBy(near, (i) => bones[slots[i]].node),
    ([, own]) => sumBy(own, (i) => weights[i]),
  ) as [number, unknown];
  return doc.rig.skeleton.humanBones.get(bodyBones(doc.rig.skeleton)[node] ?? '') ?? node;
}

/** The name of the strand that Sway made here before, or else one that no node starts with. */
export function nameFor(doc: VrmDocument, { seeds }: StrandShape, title: string): string {
  const [known] = regionOf(doc, seeds)?.chains.flatMap((chain) => recipeOf(doc, chain) ?? []) ?? [];
  const nameOf = (number: number) => `Sway_${title.replaceAll(' ', '_')}${number}`;
  let number = 1;
  while (doc.rig.skeleton.nodes.some(({ name }) => name.startsWith(nameOf(number)))) number++;
  return known?.name ?? nameOf(number);
}

/**
 * `title` names its springs, whose ids come back. They take the place of the chain `replaced`, with its name, center and
 * colliders. With none, they have no colliders.
 */
export function withStrand(
  start: VrmDocument,
  recipe: StrandRecipe,
  title: string,
): { doc: VrmDocument; springs: string[]; replaced?: Chain; obstacle?: StrandObstacle } {
  const doc = withoutStrand(start, recipe.name);
  const [{ rig, source }, body, region] = [doc, bodyOf(doc.rig), regionOf(doc, recipe.seeds)];
  const refused = (obstacle: StrandObstacle) => ({ doc: start, springs: [], obstacle });
  if (!region) return refused('onBody');
  const obstacle = obstacleToWeights(source, region.limits);
  const carrier = carrierOf(doc, region, recipe.root);
  if (obstacle || carrier < 0) return refused(obstacle ?? 'unskinned');
  const layout = layoutOf(region.cloud, recipe, placeOfNode(doc, carrier));
  if (!layout) return refused('tooSmall');

  const [{ slots, weights, bones }, retired] = [skinOf(doc).surface, nodesMovedBy(rig, region.chains)];
  const weighted = [...region.limits].flatMap(([vertex, limit]) => {
    const found: Influences<StrandBone> = new Map();
    const add = (bone: StrandBone, weight: number) => found.set(bone, (found.get(bone) ?? 0) + weight);
    const old = [0, 1, 2, 3].map((k) => ({ node: bones[slots[4 * vertex + k]].node, weight: weights[4 * vertex + k] }));
    // Mesh that swings already keeps its author's falloff, and its share in the chains beside it.
    const swung = sumBy(old, ({ node, weight }) => (retired.has(node) ? weight : 0));
    let taken = 0;
    for (const { chain, share, along } of layout.locate(region.placeOf(vertex))) {
      const own =
        share * (swung > 0 ? swung * smoothRamp(along, -STRAND.fade, 0) : limit * smoothRamp(along, 0, STRAND.fade));
      const at = clamp(along - 0.5, 0, recipe.bones - 1);
      for (const row of [Math.floor(at), Math.floor(at) + 1]) add(`${chain} ${row}`, own * (1 - Math.abs(at - row)));
      taken += own;
    }
    for (const { node, weight } of old) if (!retired.has(node)) add(node, swung > 0 ? weight : weight * (1 - taken));
    if (swung > 0) add(carrier, swung - taken);
    return taken + swung > 0 ? [[vertex, fourLargest(found)] as const] : [];
  });
  if (weighted.length === 0) return refused('tooSmall');

  const [springs, [replaced]] = [[] as string[], region.chains as (Chain | undefined)[]];
  const made = restructure(doc, (draft) => {
    const holderOn = (node: number) => {
      const name = node === carrier ? recipe.name : `${recipe.name}_on_${bodyBones(rig.skeleton)[node]}`;
      return placeNode(draft, node, { name, extras: strandExtras(recipe) });
    };
    const holder = holderOn(carrier);
    const lines = layout.chains.map((places, i) => {
      // A sleeve bends at the elbow, so each of its chains hangs from the bone above it.
      const own = isOnArm(bodyBones(rig.skeleton)[carrier]) ? carrierOf(doc, region, places[0]) : carrier;
      const inMetres = places.map((place) => multiplyScalar(place, body.headMetre));
      return placeLine(draft, rig, { holder: holderOn(own), carrier: own, name: `${recipe.name}_${i + 1}` }, inMetres);
    });
    const { name = title, center = sharedCenterOf(rig), groups = [] } = replaced?.spring ?? {};
    const values = effectiveValues(replaced?.joints[0]?.settings.values ?? {}, runtimeFor('spec', rig.version));
    const shared = { values, center, groups: groups.map(({ id }) => id) };
    const lists = draft.version === '0.x' ? [lines.map(([first]) => first)] : lines;
    for (const [i, nodes] of lists.entries())
      springs.push(
        newSpring(draft, { ...shared, name: lists.length > 1 ? `${title} ${i + 1}` : name || title, nodes }).id,
      );
    removeChains(draft, rig, region.chains);
    const nodeOf = (bone: StrandBone) =>
      typeof bone === 'number' ? bone : lines[Number(bone.split(' ')[0])][Number(bone.split(' ')[1])];
    const welded = weighted.map(([vertex, own]) => [vertex, own.map(([bone, weight]) => [nodeOf(bone), weight])]);
    draft.skins = [...draft.skins, skinEditOf(source, holder, new Map(welded as [number, [number, number][]][]))];
  });
  return { doc: made, springs, replaced };
}
