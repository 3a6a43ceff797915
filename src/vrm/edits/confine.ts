// In VRM 0.x one bone group holds the values, center, colliders and name of all its chains.

import type { Edited, VrmDocument } from '../document.ts';
import { type Chain, indexOf } from '../rig.ts';
import { separateChains } from './reshape-springs.ts';

const sharedBy = ({ spring, joints }: Chain) =>
  JSON.stringify([spring.name, spring.center, spring.groups.map(({ id }) => id), joints[0].settings.values]);

/**
 * Makes a change that is meant for these chains only. Where it would reach others through a shared bone group, the
 * chains get a group of their own first. `change` is given the chains as they are in the document that it is to edit.
 */
export function confine<Result extends VrmDocument | Edited>(
  doc: VrmDocument,
  chains: Chain[],
  change: (doc: VrmDocument, chains: Chain[]) => Result,
): Result {
  const chainsIn = ({ rig }: VrmDocument) => chains.flatMap(({ id }) => indexOf(rig).chains.get(id) ?? []);
  const own = new Set(chainsIn(doc));
  const result = change(doc, [...own]);
  if (doc.rig.version === '1.0') return result;
  const edited: VrmDocument | Edited = result;
  const after = indexOf(('doc' in edited ? edited.doc : edited).rig).chains;
  const isReached = (chain: Chain) => !own.has(chain) && sharedBy(after.get(chain.id) ?? chain) !== sharedBy(chain);
  const reached = new Set(doc.rig.chains.filter(isReached).map(({ spring }) => spring));
  const leaving = [...own].filter(({ spring }) => reached.has(spring));
  if (leaving.length === 0) return result;
  const split = separateChains(doc, leaving);
  return change(split, chainsIn(split));
}
