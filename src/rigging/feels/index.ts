// Gives strands a named feel.

import { chainLength } from '../../measure/chain-length.ts';
import { type PartKind, partOfChain } from '../../measure/parts.ts';
import { typicalChain } from '../../measure/release.ts';
import { bodyOf } from '../../sim/body.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { groupBy, minBy, spreadOf } from '../../util/arrays.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { separateChains } from '../../vrm/edits/reshape-springs.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { type Chain, indexOf, type Rig, rootOf, type Settings, type Values } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { FEEL, type Feel, KINDS, type StrandKind } from './parameters.ts';
import { feelValues, hangOf, tieOf } from './strand.ts';

export const NATURAL: Feel = { name: 'natural', strength: 1 };

const BY_PART: Record<PartKind, StrandKind> = {
  hair: 'longHair',
  skirt: 'skirt',
  coat: 'coat',
  sleeves: 'sleeve',
  tail: 'tail',
  ribbon: 'ribbon',
  ears: 'ears',
  bust: 'bust',
};

/** By the chain's name, or else by its length and the bone that it hangs from. */
function kindOfChain(rig: Rig, chain: Chain): StrandKind {
  const { kind } = partOfChain(rig, chain);
  const isShort = chainLength(rig, chain) < FEEL.short * bodyOf(rig).headMetre;
  const isOnHead = bodyBones(rig.skeleton)[rootOf(chain)] === 'head';
  const guess = kind ? BY_PART[kind] : isOnHead ? 'longHair' : isShort ? 'ribbon' : 'coat';
  return guess === 'longHair' && isShort ? 'bangs' : guess;
}

const meanHang = (rig: Rig, { joints }: Chain) => spreadOf(joints.map((joint) => hangOf(rig, joint))).mean;

/** The strands of a 0.x bone group share one set of values, so those that are unlike get groups of their own. */
function withAlikeTogether(start: VrmDocument, ids: string[]): VrmDocument {
  const keyOf = (rig: Rig, chain: Chain) =>
    [
      kindOfChain(rig, chain),
      Math.round(Math.log(chainLength(rig, chain)) / Math.log(FEEL.alike)),
      Math.round(2 * meanHang(rig, chain)),
      Math.round(tieOf(rig, chain)),
    ].join();
  const chainsOf = ({ rig }: VrmDocument, some: string[]) => some.flatMap((id) => indexOf(rig).chains.get(id) ?? []);
  const groups = groupBy(chainsOf(start, ids), (chain) => keyOf(start.rig, chain));
  return [...groups.values()].reduce(
    (doc, alike) =>
      separateChains(
        doc,
        chainsOf(
          doc,
          alike.map(({ id }) => id),
        ),
      ),
    start,
  );
}

/** Sets the stiffness, drag and gravity of these chains, and of no others. `kinds` is for those whose kind is known. */
export function withFeel(
  start: VrmDocument,
  ids: string[],
  feel: Feel,
  runtime: RuntimeName,
  kinds?: Map<string, StrandKind>,
): VrmDocument {
  const doc = start.rig.version === '0.x' ? withAlikeTogether(start, ids) : start;
  const { rig } = doc;
  const chains = ids.flatMap((id) => indexOf(rig).chains.get(id) ?? []).filter((chain) => chainLength(rig, chain) > 0);
  const changes = [...groupBy(chains, ({ spring }) => spring).values()].flatMap((members) => {
    // The one that stands out most would lose its shape first.
    const chain = minBy(
      members,
      (each) => meanHang(rig, each) - (each === typicalChain(rig, members) ? 0.05 : 0),
    ) as Chain;
    const values = feelValues(doc, chain, kinds?.get(chain.id) ?? kindOfChain(rig, chain), feel, runtime);
    return [...new Map(chain.joints.map(({ settings }, i): [Settings, Values] => [settings, values[i]]))];
  });
  return setValues(doc, changes);
}

/** For new springs: a feel, and a thickness that suits each one's kind and length. */
export function withFirstValues(
  start: VrmDocument,
  ids: string[],
  feel: Feel,
  runtime: RuntimeName,
  kinds?: Map<string, StrandKind>,
) {
  const doc = withFeel(start, ids, feel, runtime, kinds);
  const changes = ids
    .flatMap((id) => indexOf(doc.rig).chains.get(id) ?? [])
    .flatMap((chain) => {
      const { hitRadius, length } = KINDS[kinds?.get(chain.id) ?? kindOfChain(doc.rig, chain)];
      const values = {
        hitRadius: Number((hitRadius * Math.sqrt(chainLength(doc.rig, chain) / length || 1)).toPrecision(2)),
      };
      return chain.joints.map(({ settings }): [Settings, Values] => [settings, values]);
    });
  return setValues(doc, [...new Map(changes)]);
}
