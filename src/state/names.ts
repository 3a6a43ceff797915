// What the page calls the parts of a rig.

import { t } from '../i18n/index.ts';
import { bodyOf } from '../sim/body.ts';
import { type ChainGroup, chainGroupsOf } from '../tune/chain-groups.ts';
import { shapeKey } from '../tune/shapes.ts';
import { groupBy } from '../util/group-by.ts';
import { memo } from '../util/memo.ts';
import { type Chain, type Collider, indexOf, type Rig, type Spring } from '../vrm/rig.ts';

export const chainGroupName = ({ kind, name, chains }: ChainGroup) =>
  chains.length === 1 ? chains[0].name : kind ? t(`kind.${kind}`) : name;

const shapeName = ({ shape }: Collider) => t(`shape.${shape ? shapeKey(shape) : 'none'}`);

/** Each collider's place among those of its shape on its bone, from 1. */
const ordinals = memo(({ colliders }: Rig) => {
  const alike = groupBy(colliders, ({ node, shape }) => `${node} ${shape && shapeKey(shape)}`);
  return new Map([...alike.values()].flatMap((members) => members.map(({ id }, i) => [id, i + 1] as const)));
});

export function colliderName(rig: Rig, collider: Collider): string {
  const ordinal = ordinals(rig).get(collider.id) ?? 1;
  return `${shapeName(collider)}${ordinal > 1 ? ` ${ordinal}` : ''} · ${rig.skeleton.nodes[collider.node].name}`;
}

/** The shortest accurate name for these chains: one chain's name, an outliner row's, or a list of rows. */
export function chainsName(rig: Rig, chains: Chain[]): string {
  if (chains.length === 1) return chains[0].name;
  const ids = new Set(chains.map((chain) => chain.id));
  const has = (chain: Chain) => ids.has(chain.id);
  const groups = chainGroupsOf(rig).filter((group) => group.chains.some(has));
  if (groups.length > 1) return ids.size === rig.chains.length ? t('outliner.all') : listOf(groups.map(chainGroupName));
  if (groups.length === 0) return '';
  const sides = groups[0].sides.filter((side) => side.chains.some(has));
  return (
    chainGroupName(groups[0]) +
    (sides.length === 1 && sides[0].chains.every(has) ? ` · ${t(`side.${sides[0].side}`)}` : '')
  );
}

/** The names that VRoid Studio makes up, which tell an artist nothing. */
const GENERATED = /^(J_Sec_|HairJoint-)/;
/** In body sizes. A chain whose tip is nearer than this to the middle is neither left nor right. */
const MIDDLE = 0.02;

/** Where these chains hang, as in "Hair · Back, left". Gives nothing if their own names are worth reading. */
export function placeName(rig: Rig, chains: Chain[]): string | undefined {
  const holdsAll = (row: { chains: Chain[] }) => chains.every((chain) => row.chains.includes(chain));
  const group = chainGroupsOf(rig).find(holdsAll);
  if (!group?.kind || chains.length === 0 || !chains.every(({ name }) => GENERATED.test(name))) return undefined;
  const side = group.sides.find(holdsAll);
  const name = t(`kind.${group.kind}`) + (side ? ` · ${t(`side.${side.side}`)}` : '');
  const body = bodyOf(rig);
  const across = chains.map(({ joints }) => (joints.length > 0 ? body.placeOf(joints[joints.length - 1].node)[0] : 0));
  if (across.every((x) => x > MIDDLE * body.size)) return t('place.left', { name });
  return across.every((x) => x < -MIDDLE * body.size) ? t('place.right', { name }) : name;
}

export function listOf(names: string[], most = 3): string {
  return names.slice(0, most).join(', ') + (names.length > most ? '…' : '');
}

/** A 1.0 spring is shown under its chain's name, which is distinct even where the file repeats a spring's name. */
export const springName = (rig: Rig, spring: Spring) => indexOf(rig).chains.get(spring.id)?.name ?? spring.name;

export const millimetres = (metres: number, digits = 0) => t('unit.mm', { amount: (1000 * metres).toFixed(digits) });

export const centimetres = (length: number, digits = 1) => t('unit.cm', { amount: length.toFixed(digits) });

/** A humanoid bone's name, as an artist would say it. */
export function bodyPartName(bone = ''): string {
  const [, side, rest] = /^(left|right)?(.*)$/.exec(bone) as RegExpExecArray;
  const part = PARTS.find((name) => name.toLowerCase() === rest.toLowerCase()) ?? 'body';
  return side ? t(side === 'left' ? 'part.left' : 'part.right', { part: t(`part.${part}`) }) : t(`part.${part}`);
}

const PARTS = [
  'head',
  'neck',
  'upperChest',
  'chest',
  'spine',
  'hips',
  'shoulder',
  'upperArm',
  'lowerArm',
  'hand',
  'upperLeg',
  'lowerLeg',
  'foot',
] as const;
