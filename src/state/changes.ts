// The Changes tab's rows: what differs from the file as it was opened, in words, each with its revert.

import type { ChangeKind, ItemChange } from '../changes/comparison.ts';
import { itemChanges, keyOfChange, revertChanges } from '../changes/index.ts';
import { type ValueChange, valueChanges } from '../changes/values.ts';
import { memoWords, t } from '../i18n/index.ts';
import { partOfChain, strandsOf } from '../measure/parts.ts';
import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { revertValues } from '../vrm/edits/revert-values.ts';
import { sameJson } from '../vrm/json.ts';
import { isGuard } from '../vrm/own-nodes.ts';
import {
  type Chain,
  type Collider,
  collidersOf,
  indexOf,
  ownRootOf,
  type Rig,
  rootOf,
  type Settings,
  settingsOf,
  type ValueKey,
} from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import { describeChange, describeUsers, describeValues } from './change-details.ts';
import { commit, edit, useEditor } from './editor.ts';
import { useFix } from './fix.ts';
import {
  carrierName,
  chainName,
  chainsName,
  countSprings,
  exactName,
  itemsName,
  listOf,
  partName,
  sidelessBoneName,
  springName,
} from './names/index.ts';
import { notify } from './notices.ts';

export interface ChangeRow {
  key: string;
  what: string;
  count?: string;
  /** The value that changed, or what was done. */
  how: string;
  before?: string;
  after?: string;
  /** Why Sway made it, where the user did not. */
  why?: string;
  /** What clicking it selects. */
  ids: string[];
  revert(doc: VrmDocument): VrmDocument;
  details: ChangeRow[];
}

/** This many changes of one kind, or more, are collapsed into one row. */
const FOLD_FROM = 4;
/** A folded row of one of these kinds is named as the outliner names its chains. */
const ON_CHAINS: ChangeKind[] = ['pivotAdded', 'endAdded', 'boneGroupSplit', 'wiring'];
/** A folded row of one of these kinds is named by the segments of the body that carry its colliders. */
const ON_BODY: ChangeKind[] = ['colliderAdded', 'colliderChanged', 'groupAdded'];

export const changeRows = memoWords((doc: VrmDocument): ChangeRow[] => [
  ...valueChanges(doc).map((change) => valueRow(doc, change)),
  ...[...groupBy(itemChanges(doc), ({ kind }) => kind).values()].flatMap((changes) => {
    const details = changes.map((change) => itemRow(doc, change));
    if (details.length < FOLD_FROM || changes[0].kind === 'guardsAdded') return details;
    const { kind } = changes[0];
    const ids = details.flatMap((detail) => detail.ids);
    const chains = [...new Set(ids)].flatMap((id) => indexOf(doc.rig).chains.get(id) ?? []);
    const colliders = ON_BODY.includes(kind) ? ids.flatMap((id) => collidersWith(doc.rig, id)) : [];
    return {
      key: kind,
      what: ON_CHAINS.includes(kind)
        ? chainsName(doc.rig, chains)
        : (carriersOf(doc.rig, colliders) ?? listOf(details.map(({ what }) => what))),
      after: kind === 'colliderAdded' ? describeUsers(doc.rig, colliders) : undefined,
      count: `×${details.length}`,
      how: details[0].how,
      why: details[0].why,
      ids,
      revert: (present: VrmDocument) => revertChanges(present, changes),
      details,
    };
  }),
]);

const leavesOf = (rows: ChangeRow[]): ChangeRow[] =>
  rows.flatMap((row) => (row.details.length > 0 ? row.details : row));

/** Reverts a row as one undo step, and reports the dependent changes that were reverted with it. */
export function revertRow({ key }: ChangeRow): void {
  const rowsNow = () => changeRows(useEditor.getState().doc as VrmDocument);
  // The row is the one that was on show, before text that is still being typed changes the list.
  const row = [...rowsNow(), ...leavesOf(rowsNow())].find((each) => each.key === key);
  if (!row) return;
  commit();
  const rows = rowsNow();
  edit(row.revert);
  const known = new Set([...leavesOf([row]), ...leavesOf(rowsNow())].map((each) => each.key));
  const taken = leavesOf(rows).filter((each) => !known.has(each.key));
  const names = listOf(taken.map(({ what, how }) => `${what} (${how})`));
  if (taken.length > 0)
    notify({ key: 'revert', tone: 'info', text: t('changes.also', { count: taken.length, names }) });
}

/** The collider with this id, or the colliders of the group with it. */
function collidersWith(rig: Rig, id: string): Collider[] {
  const { colliders, groups } = indexOf(rig);
  return groups.get(id)?.colliders ?? [colliders.get(id) ?? []].flat();
}

const carriersOf = (rig: Rig, colliders: Collider[]) =>
  listOf(
    colliders.map(({ node }) => carrierName(rig, node)),
    4,
  ) || undefined;

/** The chains may be those of an earlier document, whose groups have since been split. */
function revertValueOf(doc: VrmDocument, chains: Chain[], key: ValueKey): VrmDocument {
  const ids = new Set(chains.map(({ id }) => id));
  const own = valueChanges(doc)
    .flatMap((change) => (change.details.length > 0 ? change.details : change))
    .filter((change) => change.key === key && change.chains.some(({ id }) => ids.has(id)));
  return revertValues(
    doc,
    own.flatMap(({ after }) => after),
    key,
    own.flatMap(({ before }) => before),
  );
}

function valueRow(doc: VrmDocument, { key, chains, before, after, details }: ValueChange): ChangeRow {
  return {
    key: `${key} ${details.length > 0 ? 'from ' : ''}${chains[0].spring.id}`,
    what: details.length > 0 ? chainsName(doc.rig, chains) : exactName(doc.rig, chains),
    count: strandsOf(doc.rig, chains).length > 1 ? countSprings(doc.rig, chains) : undefined,
    how: t(`field.${key}`),
    before: describeValues(doc.rig, before, key),
    after: describeValues(doc.rig, after, key),
    why: reasonForValues(after, key),
    ids: chains.map((chain) => chain.id),
    revert: (present) => revertValueOf(present, chains, key),
    details: details.map((detail) => valueRow(doc, detail)),
  };
}

function repeatsRow(doc: VrmDocument, change: ItemChange): ChangeRow {
  const { rig, source } = doc;
  const listings = (each: Rig) => groupBy(each.chains, (chain) => ownRootOf(each, chain));
  const [old, now] = [listings(source.rig), listings(rig)];
  const roots = [...now].filter(([root, own]) => own.length < (old.get(root)?.length ?? 0));
  const chains = roots.flatMap(([, own]) => own);
  return {
    key: change.kind,
    what: chainsName(rig, chains),
    how: t('change.repeatsRemoved'),
    why: t('why.repeatsRemoved'),
    before: t('count.springs', { count: roots.flatMap(([root]) => old.get(root) ?? []).length }),
    after: t('count.springs', { count: chains.length }),
    ids: chains.map(({ id }) => id),
    revert: (present) => revertChanges(present, [change]),
    details: [],
  };
}

function bundleRow(
  { rig }: VrmDocument,
  change: ItemChange,
  kind: 'skirtRebuilt' | 'bonesAdded' | 'thinned' | 'guardsAdded',
): ChangeRow {
  const chains = change.ids.flatMap((id) => indexOf(rig).chains.get(id) ?? []);
  const guards = [...new Set(chains.flatMap(({ spring }) => collidersOf(spring)))].filter((each) => isGuard(rig, each));
  const bones = guards.map(({ node }) => sidelessBoneName(bodyBones(rig.skeleton)[node]));
  return {
    key:
      kind === 'guardsAdded'
        ? `${kind} ${partOfChain(rig, chains[0]).key}`
        : `${kind} ${rig.skeleton.nodes[chains[0] && rootOf(chains[0])]?.name}`,
    what:
      chains.length === 0
        ? t('changes.mesh')
        : kind === 'bonesAdded'
          ? chainName(rig, chains[0])
          : kind === 'thinned'
            ? chainsName(rig, chains)
            : partName(rig, partOfChain(rig, chains[0])),
    how: t(`change.${kind}`),
    after: t(`changes.${kind}`, { chains: chains.length, guards: guards.length }),
    why: t(`why.${kind}`, { bones: listOf(bones, Infinity) }),
    ids: change.ids,
    revert: (present) => revertChanges(present, [change]),
    details: [],
  };
}

/** Why the last fix gave these springs the value that they have. */
function reasonForValues(settings: Settings[], key: ValueKey): string | undefined {
  const { before, after } = useFix.getState().last ?? {};
  const valueIn = (doc: VrmDocument | undefined, { id }: Settings) =>
    settingsOf(doc?.rig.chains ?? []).find((each) => each.id === id)?.values[key];
  const isFixed = (each: Settings) =>
    sameJson(valueIn(after, each), each.values[key]) && !sameJson(valueIn(before, each), each.values[key]);
  return after && key !== 'hitRadius' && settings.some(isFixed) ? t(`why.${key}`) : undefined;
}

function itemRow(doc: VrmDocument, change: ItemChange): ChangeRow {
  const { rig, source } = doc;
  const { kind, ids } = change;
  if (kind === 'repeatsRemoved') return repeatsRow(doc, change);
  if (kind === 'skirtRebuilt' || kind === 'bonesAdded' || kind === 'thinned' || kind === 'guardsAdded')
    return bundleRow(doc, change, kind);
  const nameIn = (each: Rig, id: string) => {
    const spring = indexOf(each).springs.get(id);
    return spring ? springName(each, spring) : itemsName(each, [id]) || undefined;
  };
  const names = ids.map((id) => nameIn(rig, id) ?? nameIn(source.rig, id) ?? t('changes.broken'));
  const [before, after] = describeChange(doc, change);
  const subjects = change.node === undefined ? ids : ids.slice(0, 1);
  const what = ids.length === 0 ? t('changes.file') : listOf(names.slice(0, subjects.length));
  return {
    key: keyOfChange(change),
    what,
    how: t(`change.${kind}`),
    why: kind === 'boneGroupSplit' ? t('why.boneGroupSplit') : undefined,
    ...(before !== after && { before, after }),
    ids: [...ids, ...rig.chains.filter(({ spring }) => ids.includes(spring.id)).map(({ id }) => id)],
    revert: (doc) => revertChanges(doc, [change]),
    details: [],
  };
}
