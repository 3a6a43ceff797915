// Groups chains that belong together, by their names and by the bone that they hang from.

import { bodyOf } from '../sim/body.ts';
import { groupBy } from '../util/arrays.ts';
import { add, DEGREE, distance, sub, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { isBone, isOnChest } from '../vrm/humanoid.ts';
import { allJoints, type Chain, type Joint, ownRootOf, type Rig, rootOf } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';

/** The first that matches wins, so "hair ribbon" is a ribbon and "ponytail" is hair. */
const KINDS = {
  ribbon: /ribbon|\bbows?\b|リボン|蝴蝶结|丝带|飘带/,
  hair: /hair|\bbangs?\b|fringe|(pony|twin|pig) ?tail|braid|ahoge|kami\b|[a-z]gami\b|髪|もみあげ|アホ毛|ツインテ|ポニー|ヘア|发|髮|刘海|呆毛|马尾|馬尾|辫/,
  skirt: /skirt|\bdress|スカート|裙/,
  bust: /\bbust[slr]?\b|breasts?[lr]?\b|boob|oppai|\bmune\b|胸|乳|おっぱい/,
  tail: /tail\b|shippo|尻尾|しっぽ|尾/,
  ears: /\bears?\b|mimi\b|耳/,
  sleeves: /sleeve|\bsode\b|袖/,
  coat: /\bcoat|\bcape\b|cloak|mantle|\bhood|コート|マント|フード|披风|外套|斗篷/,
} as const;
export type PartKind = keyof typeof KINDS;

const SIDES = { front: /front|\bbangs?\b|前/, sides: /side|横/, back: /back|rear|後/ } as const;
type Side = keyof typeof SIDES;

/** Words that say nothing of what a chain is. */
const FILLER =
  /^([a-z]|sec|def|bip|bone|node|joint|spring|chain|group|dyn|root|end|left|right|mixamorig|secondary|sway)$/;
/** A group with fewer chains than this is not split into sides. */
const SPLIT_FROM = 6;

export interface Part {
  key: string;
  /** Named by its kind, or else by `name`: its chains' common words, or the bone that they hang from. */
  kind?: PartKind;
  name: string;
  chains: Chain[];
  /** The same chains by side of the body, or empty if that split is not useful. */
  sides: { side: Side; chains: Chain[] }[];
}

/** `J_Sec_L_SkirtFront1_01` becomes `j sec l skirt front`. */
export function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, ' ')
    .trim();
}

/** What a node's name says that it is. */
export const kindInName = (name: string) => firstMatch(KINDS, [wordsOf(name)]);

/** The words of a name that say something of what it is. */
export const telltaleWords = (name: string) =>
  wordsOf(name)
    .split(' ')
    .filter((word) => word && !FILLER.test(word));

/** The plainest words for each kind, which add nothing to it. */
const PLAIN =
  /^(hair|kami|skirt|ribbon|bust|breast|mune|tail|shippo|ears?|mimi|sleeves?|sode|coat|center|髪|胸|尻尾|耳|袖)$/;

/** What a name says beyond a chain's kind and side, as "twin tail" does. It is empty if that is nothing. */
export function ownWords(name: string): string {
  const words = telltaleWords(name).filter((word) => !/^(front|side|back|rear|前|横|後)+$/.test(word));
  return words.every((word) => PLAIN.test(word)) ? '' : words.join(' ');
}

/** The chains of each strand. An exporter may list a strand several times, and an artist sees one. */
export const strandsOf = (rig: Rig, chains: Chain[]): Chain[][] => [
  ...groupBy(chains, (chain) => (rootOf(chain) < 0 ? chain : ownRootOf(rig, chain))).values(),
];

/** The parts that an artist would name, such as the hair or the skirt. The largest comes first. */
export const partsOf = memo((rig: Rig): Part[] => {
  const named = rig.chains.map((chain) => ({ chain, ...identify(rig, chain) }));
  const size = (group: Part) => group.chains.reduce((sum, chain) => sum + chain.joints.length, 0);
  return [...groupBy(named, ({ key }) => key)]
    .map(([key, members]) => {
      const chains = members.map(({ chain }) => chain);
      return { key, kind: members[0].kind, name: members[0].name, chains, sides: splitBySide(rig, chains) };
    })
    .sort((a, b) => size(b) - size(a));
});

const partsByChain = memo(
  (rig: Rig) => new Map(partsOf(rig).flatMap((group) => group.chains.map((chain) => [chain, group]))),
);

/** The chain must be one of this rig's. */
export const partOfChain = (rig: Rig, chain: Chain) => partsByChain(rig).get(chain) as Part;

/** The chain's own name, its first node's and its spring's, in words. */
function namesOf(rig: Rig, chain: Chain): string[] {
  return [chain.name, rig.skeleton.nodes[ownRootOf(rig, chain)]?.name ?? '', chain.spring.name].map(wordsOf);
}

function identify(rig: Rig, chain: Chain): Pick<Part, 'key' | 'kind' | 'name'> {
  const names = namesOf(rig, chain);
  const { nodes } = rig.skeleton;
  const parent = nodes[rootOf(chain)]?.parent ?? -1;
  const bone = bodyBones(rig.skeleton)[parent];
  let kind = firstMatch(KINDS, names);
  if (kind === 'tail' && bone === 'head') kind = 'hair';
  if (kind === 'bust' && !isPlacedAsBust(rig, chain, bone)) kind = undefined;
  if (kind) return { key: kind, kind, name: kind };

  const stem = names.map(telltaleWords).find((words) => words.length > 0);
  // Early VRoid files name a sleeve's bone after the arm.
  if (isBone(bone, 'arm') && /^((upper|lower) arm)?$/.test(stem?.join(' ') ?? ''))
    return { key: 'sleeves', kind: 'sleeves', name: 'sleeves' };
  const region = bone?.replace(/^(left|right)/, '') ?? parent;
  if (!stem) return { key: `on ${region}`, name: nodes[parent]?.name ?? chain.name };
  const name = stem.filter((word, i) => i === 0 || !firstMatch(SIDES, [word])).join(' ');
  return { key: `${name} on ${region}`, name: name[0].toUpperCase() + name.slice(1) };
}

/** In body sizes. A bust's bones reach no further than this from their root. */
const BUST_REACH = 0.3;

/** A bust counts as body and its clipping is not measured, so a name alone does not make one. */
function isPlacedAsBust(rig: Rig, chain: Chain, bone: string | undefined): boolean {
  const body = bodyOf(rig);
  const isNear = ({ node }: Joint) =>
    distance(body.placeOf(node), body.placeOf(ownRootOf(rig, chain))) < BUST_REACH * body.size;
  return (isOnChest(bone ?? 'chest') || isBone(bone, 'neck')) && allJoints(chain).every(isNear);
}

function firstMatch<Key extends string>(patterns: Record<Key, RegExp>, names: string[]): Key | undefined {
  const keys = Object.keys(patterns) as Key[];
  return names.flatMap((name) => keys.find((key) => patterns[key].test(name)) ?? [])[0];
}

function splitBySide(rig: Rig, chains: Chain[]): Part['sides'] {
  if (strandsOf(rig, chains).length < SPLIT_FROM) return [];
  const bySide = groupBy(chains, (chain) => placeOfChain(rig, chain).side);
  if (bySide.size < 2) return [];
  return (Object.keys(SIDES) as Side[]).flatMap((side) => {
    const members = bySide.get(side);
    return members ? [{ side, chains: members }] : [];
  });
}

/** In body sizes. A chain that lies nearer than this to the middle is neither left nor right. */
const MIDDLE = 0.015;
/** The bearings at which the front and the sides end. */
const [FRONT_ENDS, SIDES_END] = [50 * DEGREE, 120 * DEGREE];

/**
 * Where a chain hangs. Its side comes from its name, or else from its bearing: the angle from straight ahead, about the
 * body's upright axis at the bone that it hangs from.
 */
export function placeOfChain(rig: Rig, chain: Chain): { side: Side; hand?: 'left' | 'right'; bearing: number } {
  const body = bodyOf(rig);
  const bone = bodyBones(rig.skeleton)[rootOf(chain)];
  const depth = (bone && body.positionOf(bone)?.[2]) || 0;
  const axis: Vec3 = [body.positionOf('hips')?.[0] ?? 0, 0, depth];
  // Pivots and end nodes are left out, so that adding one renames nothing.
  const own = allJoints(chain).filter(({ node }) => !/_(pivot|end)$/.test(rig.skeleton.nodes[node].name));
  const joints = own.length > 0 ? own : allJoints(chain);
  const [x, , z] = joints.reduce<Vec3>((sum, { node }) => add(sum, sub(body.placeOf(node), axis)), [0, 0, 0]);
  const bearing = Math.atan2(Math.abs(x), z);
  const byBearing = bearing < FRONT_ENDS ? 'front' : bearing < SIDES_END ? 'sides' : 'back';
  const hand = Math.abs(x) > MIDDLE * body.size * joints.length ? (x > 0 ? 'left' : 'right') : undefined;
  return { side: firstMatch(SIDES, namesOf(rig, chain)) ?? byBearing, hand, bearing };
}
