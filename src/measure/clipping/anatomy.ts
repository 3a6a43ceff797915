// Sorts an avatar's triangles into the body and the cloth that swings against it. Hair counts as cloth.

import { opacityOf } from '../../mesh/opacity.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { piecesOf, weldVertices } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy } from '../../util/arrays.ts';
import { memo } from '../../util/memo.ts';
import type { Source, VrmDocument } from '../../vrm/document.ts';
import { isLow } from '../../vrm/humanoid.ts';
import { readText } from '../../vrm/json.ts';
import { type Chain, type Rig, rootOf } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { swings } from '../driving-joints.ts';
import { type Part, partsOf } from '../parts.ts';
import { hugsLimb } from './limbs.ts';
import { MEASURE } from './parameters.ts';
import { springWeightsOf } from './spring-weights.ts';

export interface Anatomy {
  source: Source;
  /** Multiplies the avatar's metres into those of a 1.6 m avatar. */
  scale: number;
  /** The nodes of the joints that move cloth, by chain and all together. */
  chains: number[][];
  joints: Set<number>;
  /** For each vertex: the share of it that springs move, and the node of the joint that moves it most, or −1. */
  springWeights: Float32Array;
  vertexJoints: Int32Array;
  /** For each vertex, the first vertex at the same place. Seams in the texture split a vertex into several. */
  welds: Int32Array;
  /** For each triangle of the cloth, the node of the joint that moves it most. For the others, the node that does. */
  nodes: Int32Array;
  /** Lists of triangles. One that is not drawn, or that repeats another, is in none. */
  body: number[];
  stillHair: number[];
  skirt: number[];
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

/** The last anatomy of each file, and the swinging nodes that it was made for. */
const latest = memo((_: Source): { key?: string; anatomy?: Anatomy } => ({}));

/** It is worked out again only when other nodes of the file swing. Values, colliders and appended nodes do not count. */
export function anatomyOf({ source, rig }: VrmDocument): Anatomy {
  const skirt = jointNodes(partsOf(rig).flatMap((group) => skirtChains(rig, group)));
  const isOwn = (node: number) => node < source.rig.skeleton.nodes.length;
  const chains = chainsBesideBust(rig).map((chain) => jointNodes([chain]).filter(isOwn));
  const sets = [chains.flat(), skirt.filter(isOwn)].map((nodes) => new Set(nodes.sort()));
  const [known, key] = [latest(source), sets.map((set) => [...set]).join(' ')];
  if (known.key !== key) Object.assign(known, { key, anatomy: sortTriangles(source, chains, sets[1]) });
  return known.anatomy as Anatomy;
}

export function limitOf({ source, body, skirt, otherCloth }: Anatomy): MeshLimit | undefined {
  if (!surfaceOf(source).isWhole) return 'partial';
  return skirt.length + otherCloth.length === 0 ? 'noCloth' : body.length === 0 ? 'noBody' : undefined;
}

/** `chains` lists each chain's nodes. One that only shakes a limb's flesh is left out, and its mesh counts as that limb. */
function clothChains(source: Source, chains: number[][], scale: number): number[][] {
  const { gains } = springWeightsOf(source, chains, MEASURE.faintPeak);
  const { slots, weights, bones } = surfaceOf(source);
  const rest = restPositions(source);
  const moved = groupBy(
    [...weights.keys()].filter((i) => weights[i] * gains[bones[slots[i]].node] >= MEASURE.clothWeight),
    (i) => bones[slots[i]].node,
  );
  const pointsOf = (node: number) => (moved.get(node) ?? []).map((i) => pointAt(rest, i >> 2));
  const isFlesh = (nodes: number[]) => hugsLimb(source.rig.skeleton, nodes[0], nodes.flatMap(pointsOf), scale);
  return chains.filter((nodes) => nodes.length > 0 && !isFlesh(nodes));
}

function sortTriangles(source: Source, all: number[][], skirtJoints: Set<number>): Anatomy {
  const scale = 1 / bodyOf(source.rig).metre;
  const chains = clothChains(source, all, scale);
  const joints = new Set(chains.flat());
  const { slots, bones, triangles } = surfaceOf(source);
  const opacity = opacityOf(source);
  const { springWeights, vertexJoints } = springWeightsOf(source, chains, MEASURE.faintPeak);
  const welds = weldVertices(restPositions(source), MEASURE.weldDistance / scale);
  const nodes = new Int32Array(triangles.length / 3);
  const [still, skirt, otherCloth]: number[][] = [[], [], []];
  const nodeOf = (vertex: number) => bones[slots[4 * vertex]].node;
  const seen = new Set<string>();
  for (let t = 0; t < nodes.length; t++) {
    const corners = cornersAt(triangles, t);
    const [a, b, c] = corners.map((vertex) => welds[vertex]).sort((x, y) => x - y);
    if (a === b || b === c || !opacity.isAnyDrawn(t) || seen.size === seen.add(`${a} ${b} ${c}`).size) continue;
    // A tie is settled by the bone, since a compressor may start a triangle at any corner.
    const [loosest, second, third] = corners.sort(
      (x, y) => springWeights[y] - springWeights[x] || nodeOf(x) - nodeOf(y),
    );
    const isCloth = springWeights[loosest] + springWeights[second] + springWeights[third] >= 3 * MEASURE.clothWeight;
    nodes[t] = isCloth ? vertexJoints[loosest] : nodeOf(third);
    (!isCloth ? still : skirtJoints.has(nodes[t]) ? skirt : otherCloth).push(t);
  }
  const isHair = stillHairTest(source, welds, nodes, still, otherCloth);
  const [body, stillHair] = [still.filter((t) => !isHair(t)), still.filter(isHair)];
  return {
    source,
    scale,
    chains,
    joints,
    springWeights,
    vertexJoints,
    welds,
    nodes,
    body,
    stillHair,
    skirt,
    otherCloth,
  };
}

/**
 * A still triangle on the head is hair if its material is named so. It is also hair if it shares a material or a
 * connected piece of mesh with hair that swings, unless that material or piece covers more than the head.
 */
function stillHairTest(source: Source, welds: Int32Array, nodes: Int32Array, still: number[], cloth: number[]) {
  const { triangles } = surfaceOf(source);
  const { materials } = opacityOf(source);
  const isOnHead = (t: number) => bodyBones(source.rig.skeleton)[nodes[t]] === 'head';
  const pieces = piecesOf(triangles, welds);

  const familiesOf = (t: number) => [materials[t], pieces.find(welds[triangles[3 * t]])];
  const hairy = new Set(cloth.filter(isOnHead).flatMap(familiesOf));
  for (const t of still) if (!isOnHead(t)) for (const family of familiesOf(t)) hairy.delete(family);
  const isNamed = (t: number) => /hair|髪|发/i.test(readText(materials[t]?.name) ?? '');
  return (t: number) => isOnHead(t) && (isNamed(t) || familiesOf(t).some((family) => hairy.has(family)));
}
