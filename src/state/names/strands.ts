// Names for chains and for the parts that they make up, from what they are and where they hang.

import { memoWords, t } from '../../i18n/index.ts';
import { ownWords, type Part, partsOf, placeOfChain, strandsOf } from '../../measure/parts.ts';
import { groupBy } from '../../util/arrays.ts';
import { isBone } from '../../vrm/humanoid.ts';
import { isSkirtNode } from '../../vrm/own-nodes.ts';
import { type Chain, type Rig, rootOf, type Spring } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { sidelessBoneName } from './body.ts';
import { isGenerated, isReadable, renamedIn } from './raw.ts';
import { capitalised, listOf, numbered, qualified } from './text.ts';

/** These come in pairs, so left or right says enough. */
const isPaired = ({ kind }: Part, bone = '') =>
  kind === 'ears' || kind === 'sleeves' || kind === 'bust' || (kind === undefined && isBone(bone, 'arm', 'leg'));

/** What a part is, for all of it or for one strand. With no telling name, it is called after the bone that carries it. */
function kindName(rig: Rig, { kind, name, key, chains }: Part, isOne: boolean): string {
  const { spring } = chains[0];
  if (renamedIn(rig).has(spring) && chains.every((chain) => chain.spring === spring)) return spring.name;
  if (kind) return isOne && (kind === 'ears' || kind === 'sleeves') ? t(`kind.${kind}.one`) : t(`kind.${kind}`);
  const bone = bodyBones(rig.skeleton)[rootOf(chains[0])];
  const isNameless =
    key.startsWith('on ') || chains.every((chain) => isGenerated(chain.name) && /Leg/.test(chain.name));
  return bone && isNameless ? capitalised(sidelessBoneName(bone)) : name;
}

const strandNames = memoWords((rig: Rig): Map<string, string> => {
  const members = groupBy(rig.chains, ({ spring }) => spring);
  const namesakes = groupBy(rig.springs, ({ name }) => name);
  /** A 0.x chain has the name of its first bone, but a group that holds it alone may have a better one. */
  const authored = (chain: Chain) => {
    const { name, spring } = chain;
    if (isSkirtNode(rig.skeleton, rootOf(chain)) && /^Skirt \d+$/.test(spring.name)) return undefined;
    const isAlone = members.get(spring)?.length === 1 && namesakes.get(spring.name)?.length === 1;
    if (renamedIn(rig).has(spring)) return spring.name;
    return [...(isAlone ? [spring.name] : []), name].find(isReadable);
  };
  const strands = partsOf(rig).flatMap((group) => {
    const own = strandsOf(rig, group.chains);
    return own.map((chains) => ({ group, chains, isOnly: own.length === 1, ...placeOfChain(rig, chains[0]) }));
  });
  const names = numbered(
    strands.sort((a, b) => a.bearing - b.bearing),
    ({ group, chains: [chain], isOnly, side, hand }, number) => {
      const own = authored(chain);
      // A lone strand that is just called "Tail" gets that word in the page's language.
      if (isOnly && group.kind && own?.toLowerCase() === group.kind)
        return qualified(t(`kind.${group.kind}`), undefined, number);
      if (own) return qualified(own, undefined, number);
      const words =
        isGenerated(chain.name) || isSkirtNode(rig.skeleton, rootOf(chain)) || !group.kind ? '' : ownWords(chain.name);
      const depth = side === 'sides' || isPaired(group, bodyBones(rig.skeleton)[rootOf(chain)]) ? undefined : side;
      const place = depth && hand ? (`${depth}.${hand}` as const) : (depth ?? hand);
      const detail = place && !isOnly ? t(`place.${place}`) : undefined;
      return qualified(capitalised(words) || kindName(rig, group, true), detail, number);
    },
  );
  return new Map([...names].flatMap(([{ chains }, name]) => chains.map(({ id }) => [id, name])));
});

/** Such as "Hair, back left 2". All the listings of one strand share it. */
export const chainName = (rig: Rig, chain: Chain) => strandNames(rig).get(chain.id) ?? chain.name;

export const partName = (rig: Rig, group: Part) =>
  strandsOf(rig, group.chains).length === 1 ? chainName(rig, group.chains[0]) : kindName(rig, group, false);

/** The shortest name that covers these chains: one strand's, an outliner row's, or a list of rows. */
export function chainsName(rig: Rig, chains: Chain[]): string {
  if (strandsOf(rig, chains).length === 1) return chainName(rig, chains[0]);
  const ids = new Set(chains.map((chain) => chain.id));
  const has = (chain: Chain) => ids.has(chain.id);
  const groups = partsOf(rig).filter((group) => group.chains.some(has));
  if (groups.length !== 1)
    return ids.size > 0 && ids.size === rig.chains.length
      ? t('outliner.all')
      : listOf(groups.map((group) => partName(rig, group)));
  const sides = groups[0].sides.filter((side) => side.chains.some(has));
  const side = sides.length === 1 && sides[0].chains.every(has) ? sides[0].side : undefined;
  return qualified(partName(rig, groups[0]), side && t(`place.${side}`));
}

/** Names chains by their outliner rows if they fill those, or else one by one. */
export function exactName(rig: Rig, chains: Chain[]): string {
  const names = new Set(chains.map((chain) => chainName(rig, chain)));
  const has = (chain: Chain) => names.has(chainName(rig, chain));
  const isFilled = (row: { chains: Chain[] }) => row.chains.every(has);
  if (rig.chains.length > 1 && isFilled(rig)) return chainsName(rig, rig.chains);
  return listOf(
    partsOf(rig).flatMap((group) =>
      (isFilled(group) || group.sides.length === 0 ? [group] : group.sides).flatMap((row) =>
        isFilled(row) ? chainsName(rig, row.chains) : row.chains.filter(has).map((chain) => chainName(rig, chain)),
      ),
    ),
  );
}

/** A 0.x bone group is named by the strands that it holds, since its own name may no longer say which those are. */
export function springName(rig: Rig, spring: Spring): string {
  const chains = rig.chains.filter((chain) => chain.spring.id === spring.id);
  return chains.length > 0 ? exactName(rig, chains) : spring.name;
}

export const countSprings = (rig: Rig, chains: Chain[]) => t('count.springs', { count: strandsOf(rig, chains).length });
