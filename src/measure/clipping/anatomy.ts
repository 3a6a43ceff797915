// Sorts an avatar's triangles into the body and the cloth that swings against it. Hair counts as cloth.

import { opacityOf } from '../../mesh/opacity.ts';
import { type Skin, skinOf } from '../../mesh/skin.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, minBy } from '../../util/arrays.ts';
import { distance, positionOf } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Source, VrmDocument } from '../../vrm/document.ts';
import { isLow } from '../../vrm/humanoid.ts';
import { readText } from '../../vrm/json.ts';
import { carriersOf } from '../../vrm/own-nodes.ts';
import { type Chain, type Rig, rootOf } from '../../vrm/rig.ts';
import { bodyBones, restWorld } from '../../vrm/skeleton.ts';
import { skinEditsOf } from '../../vrm/skin-edits.ts';
import { swings } from '../driving-joints.ts';
import { type Part, partsOf } from '../parts.ts';
import { hugsLimb } from './limbs.ts';
import { MEASURE } from './parameters.ts';
import { springWeightsOf } from './spring-weights.ts';

/** Hair is all the cloth that hangs from the head. */
export const CLOTH = ['skirt', 'hair', 'otherCloth'] as const;

export interface Anatomy extends Skin {
  /** Multiplies the avatar's metres into those of a 1.6 m avatar. */
  scale: number;
  /** The nodes of the joints that move cloth. */
  joints: Set<number>;
  /** For each vertex: the share of it that springs move, and the node of the joint that moves it most, or −1. */
  springWeights: Float32Array;
  vertexJoints: Int32Array;
  /** For each triangle of the cloth, the node of the joint that moves it most. For the others, the node that does. */
  nodes: Int32Array;
  /** Lists of triangles. One that is not drawn, or that repeats another, is in none. */
  body: number[];
  stillHair: number[];
  skirt: number[];
  hair: number[];
  otherCloth: number[];
}

/** Why there is nothing to measure, or not everything. */
export type MeshLimit = 'noCloth' | 'noBody' | 'partial';

/** A bust swings, but counts as body, since hair lies on it. */
const chainsBesideBust = (rig: Rig): Chain[] =>
  partsOf(rig).flatMap(({ kind, chains }) => (kind === 'bust' ? [] : chains.filter(swings)));

const jointNodes = (chains: Chain[]) => chains.flatMap(({ joints }) => joints.map(({ node }) => node));

/** A skirt or a coat's tails: by name, or else several chains that hang around the hips or legs. */
export function skirtChains(rig: Rig, { kind, chains }: Part): Chain[] {
  const low = chains.filter((chain) => isLow(bodyBones(rig.skeleton)[rootOf(chain)]));
  const surrounds = kind === undefined && new Set(low.map(rootOf)).size >= MEASURE.skirtChains;
  return kind === 'skirt' ? chains : kind === 'coat' || surrounds ? low : [];
}

export const allSkirtChains = (rig: Rig) => partsOf(rig).flatMap((part) => skirtChains(rig, part));

/** The last anatomy of each skin, and the swinging nodes that it was made for. */
const latest = memo((_: Skin): { key?: string; anatomy?: Anatomy } => ({}));

/** It is worked out again only when the skin changes, or other bones of it swing. Values and colliders do not count. */
export function anatomyOf(doc: VrmDocument): Anatomy {
  const [{ source, rig }, skin] = [doc, skinOf(doc)];
  const added = new Set(skinEditsOf(doc).flatMap(({ bones }) => bones));
  const isBone = (node: number) => node < source.rig.skeleton.nodes.length || added.has(node);
  const chains = chainsBesideBust(rig).map((chain) => jointNodes([chain]).filter(isBone));
  const sets = [chains.flat(), jointNodes(allSkirtChains(rig)).filter(isBone)].map((nodes) => new Set(nodes.sort()));
  const [known, key] = [latest(skin), sets.map((set) => [...set]).join(' ')];
  if (known.key !== key) Object.assign(known, { key, anatomy: sortTriangles(skin, chains, sets[1]) });
  return known.anatomy as Anatomy;
}

/** The names of the meshes, and of the materials' cut-out textures, that cannot be read. */
export const unreadIn = (source: Source) => [...surfaceOf(source).unread, ...opacityOf(source).unread];

export function limitOf(anatomy: Anatomy): MeshLimit | undefined {
  if (unreadIn(anatomy.source).length > 0) return 'partial';
  return CLOTH.every((kind) => anatomy[kind].length === 0)
    ? 'noCloth'
    : anatomy.body.length === 0
      ? 'noBody'
      : undefined;
}

/** `chains` lists each chain's nodes. One that only shakes a limb's flesh is left out, and its mesh counts as that limb. */
function clothChains(skin: Skin, chains: number[][], scale: number): number[][] {
  const { gains } = springWeightsOf(skin, chains);
  const { slots, weights, bones } = skin.surface;
  const rest = restPositions(skin.source);
  const moved = groupBy(
    [...weights.keys()].filter((i) => weights[i] * gains[bones[slots[i]].node] >= MEASURE.clothWeight),
    (i) => bones[slots[i]].node,
  );
  const pointsOf = (node: number) => (moved.get(node) ?? []).map((i) => pointAt(rest, i >> 2));
  const isFlesh = (nodes: number[]) => hugsLimb(skin.rig.skeleton, nodes[0], nodes.flatMap(pointsOf), scale);
  return chains.filter((nodes) => nodes.length > 0 && !isFlesh(nodes));
}

/** What a leg carries of a rebuilt skirt is cloth too, and is put down to the skirt's nearest joint. */
function weightsWithCarried(skin: Skin, chains: number[][], skirt: number[]) {
  const carriers = skirt.length > 0 ? carriersOf(skin.rig.skeleton) : [];
  const { springWeights, vertexJoints } = springWeightsOf(skin, [...chains, carriers]);
  const [rest, worlds] = [restPositions(skin.source), restWorld(skin.rig.skeleton)];
  const nearestTo = (vertex: number) =>
    minBy(skirt, (node) => distance(positionOf(worlds[node]), pointAt(rest, vertex)));
  return {
    springWeights,
    vertexJoints: vertexJoints.map((joint, vertex) =>
      carriers.includes(joint) ? (nearestTo(vertex) as number) : joint,
    ),
  };
}

function sortTriangles(skin: Skin, all: number[][], skirtJoints: Set<number>): Anatomy {
  const { source, rig, surface } = skin;
  const { slots, bones, triangles } = surface;
  const scale = 1 / bodyOf(rig).metre;
  const chains = clothChains(skin, all, scale);
  const { springWeights, vertexJoints } = weightsWithCarried(skin, chains, [...skirtJoints]);
  const nodes = new Int32Array(triangles.length / 3);
  const [still, skirt, hair, otherCloth]: number[][] = [[], [], [], []];
  const nodeOf = (vertex: number) => bones[slots[4 * vertex]].node;
  for (const t of drawnTriangles(source)) {
    // A tie is settled by the bone, since a compressor may start a triangle at any corner.
    const [loosest, second, third] = cornersAt(triangles, t).sort(
      (x, y) => springWeights[y] - springWeights[x] || nodeOf(x) - nodeOf(y),
    );
    const isCloth = springWeights[loosest] + springWeights[second] + springWeights[third] >= 3 * MEASURE.clothWeight;
    nodes[t] = isCloth ? vertexJoints[loosest] : nodeOf(third);
    const isOnHead = bodyBones(rig.skeleton)[nodes[t]] === 'head';
    (!isCloth ? still : skirtJoints.has(nodes[t]) ? skirt : isOnHead ? hair : otherCloth).push(t);
  }
  const isHair = stillHairTest(skin, nodes, still, hair);
  const [body, stillHair] = [still.filter((t) => !isHair(t)), still.filter(isHair)];
  const joints = new Set(chains.flat());
  return { ...skin, scale, joints, springWeights, vertexJoints, nodes, body, stillHair, skirt, hair, otherCloth };
}

/** Without those that have no area, or that repeat another. */
export const drawnTriangles = memo((source: Source) => {
  const [{ triangles }, opacity, welds] = [surfaceOf(source), opacityOf(source), weldsOf(source)];
  const seen = new Set<string>();
  return [...Array(triangles.length / 3).keys()].filter((t) => {
    const [a, b, c] = cornersAt(triangles, t)
      .map((vertex) => welds[vertex])
      .sort((x, y) => x - y);
    return a !== b && b !== c && opacity.isAnyDrawn(t) && seen.size < seen.add(`${a} ${b} ${c}`).size;
  });
});

/**
 * A still triangle on the head is hair if its material is named so. It is also hair if it shares a material or a
 * connected piece of mesh with hair that swings, unless that material or piece covers more than the head.
 */
function stillHairTest(
  { source, rig, surface: { triangles } }: Skin,
  nodes: Int32Array,
  still: number[],
  hair: number[],
) {
  const welds = weldsOf(source);
  const { materials } = opacityOf(source);
  const isOnHead = (t: number) => bodyBones(rig.skeleton)[nodes[t]] === 'head';
  const pieces = piecesOf(source);

  const familiesOf = (t: number) => [materials[t], pieces.find(welds[triangles[3 * t]])];
  const hairy = new Set(hair.flatMap(familiesOf));
  for (const t of still) if (!isOnHead(t)) for (const family of familiesOf(t)) hairy.delete(family);
  const isNamed = (t: number) => /hair|髪|发/i.test(readText(materials[t]?.name) ?? '');
  return (t: number) => isOnHead(t) && (isNamed(t) || familiesOf(t).some((family) => hairy.has(family)));
}
