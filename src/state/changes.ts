// The Changes tab's rows: what differs from the file as it was opened, in words, each with its revert.

import { memoWords, t } from '../i18n/index.ts';
import type { PartChange } from '../tune/changes/comparison.ts';
import { keyOfChange, partChanges, revertChanges } from '../tune/changes/index.ts';
import { type ValueChange, valueChanges } from '../tune/changes/values.ts';
import { groupBy } from '../util/group-by.ts';
import { DEGREE } from '../util/math.ts';
import { spreadOf } from '../util/statistics.ts';
import { shortNumber } from '../util/template.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { revertValues } from '../vrm/edits/revert-values.ts';
import type { Shape } from '../vrm/rig.ts';
import { indexOf, type Rig, type Settings, type Spring, type ValueKey } from '../vrm/rig.ts';
import { edit, useEditor } from './editor.ts';
import { chainsName, colliderName, listOf, springName } from './names.ts';
import { notify } from './notices.ts';

export interface ChangeRow {
  key: string;
  what: string;
  count?: string;
  /** The value that changed, or what was done. */
  how: string;
  before?: string;
  after?: string;
  /** What clicking it selects. */
  ids: string[];
  revert(doc: VrmDocument): VrmDocument;
  parts: ChangeRow[];
}

/** This many changes of one kind, or more, are collapsed into one row. */
const FOLD_FROM = 4;

export const changeRows = memoWords((doc: VrmDocument): ChangeRow[] => [
  ...valueChanges(doc).map((change) => valueRow(doc.rig, change)),
  ...[...groupBy(partChanges(doc), ({ kind }) => kind).values()].flatMap((changes) => {
    const parts = changes.map((change) => partRow(doc, change));
    if (parts.length < FOLD_FROM) return parts;
    const { kind } = changes[0];
    return {
      key: kind,
      what: listOf([...new Set(parts.map(({ what }) => what))]),
      count: `×${parts.length}`,
      how: parts[0].how,
      ids: parts.flatMap(({ ids }) => ids),
      revert: (present: VrmDocument) => revertChanges(present, changes),
      parts,
    };
  }),
]);

const leavesOf = (rows: ChangeRow[]): ChangeRow[] => rows.flatMap((row) => (row.parts.length > 0 ? row.parts : row));

/** Reverts a row as one undo step, and reports the dependent changes that were reverted with it. */
export function revertRow({ key }: ChangeRow): void {
  const before = useEditor.getState().doc;
  const rows = before ? changeRows(before) : [];
  const row = [...rows, ...leavesOf(rows)].find((each) => each.key === key);
  if (!row) return;
  edit(row.revert);
  const known = new Set(
    [...leavesOf([row]), ...leavesOf(changeRows(useEditor.getState().doc as VrmDocument))].map((each) => each.key),
  );
  const taken = leavesOf(rows).filter((each) => !known.has(each.key));
  const names = listOf(taken.map(({ what, how }) => `${what} (${how})`));
  if (taken.length > 0)
    notify({ key: 'revert', tone: 'info', text: t('changes.also', { count: taken.length, names }) });
}

function valueRow(rig: Rig, { key, chains, before, after, parts }: ValueChange): ChangeRow {
  return {
    key: `${key} ${parts.length > 0 ? 'from ' : ''}${chains[0].spring.id}`,
    what: parts.length > 0 ? chainsName(rig, chains) : springName(rig, chains[0].spring),
    count: chains.length > 1 ? t('count.springs', { count: chains.length }) : undefined,
    how: t(`field.${key}`),
    before: describeValues(before, key),
    after: describeValues(after, key),
    ids: chains.map((chain) => chain.id),
    revert: (doc) => revertValues(doc, after, key),
    parts: parts.map((part) => valueRow(rig, part)),
  };
}

function describeValues(settings: Settings[], key: ValueKey): string {
  const values = settings.map((each) => each.values[key]).filter((value) => value !== undefined);
  if (values.length === 0) return t('changes.unset');
  if (key === 'gravityDir') {
    const texts = new Set(values.map((vector) => [vector].flat().map(shortNumber).join(', ')));
    return texts.size === 1 ? [...texts][0] : t('field.mixed');
  }
  const { min, max } = spreadOf(values.flat());
  return [...new Set([min, max].map(shortNumber))].join(' – ');
}

function partRow({ rig, source }: VrmDocument, change: PartChange): ChangeRow {
  const { kind, ids } = change;
  const nameIn = (each: Rig, id: string) => {
    const { chains, springs, groups, colliders } = indexOf(each);
    const collider = colliders.get(id);
    return collider ? colliderName(each, collider) : (chains.get(id) ?? springs.get(id) ?? groups.get(id))?.name;
  };
  const names = ids.map((id) => nameIn(rig, id) ?? nameIn(source.rig, id) ?? t('changes.broken'));
  const [before, after] = [source.rig, rig].map((each) => describePart(each, change));
  return {
    key: keyOfChange(change),
    what: kind === 'declarations' ? t('changes.file') : listOf(names),
    how: t(`change.${kind}`),
    ...(before !== after && { before, after }),
    ids: [...ids, ...rig.chains.filter(({ spring }) => ids.includes(spring.id)).map(({ id }) => id)],
    revert: (doc) => revertChanges(doc, [change]),
    parts: [],
  };
}

/** What the change is about, as one of the two rigs has it. */
function describePart(rig: Rig, { kind, ids }: PartChange): string | undefined {
  const index = indexOf(rig);
  const [spring, group, collider] = [index.springs.get(ids[0]), index.groups.get(ids[0]), index.colliders.get(ids[0])];
  const joints = (each: Spring | undefined) =>
    rig.chains.flatMap((chain) => (chain.spring === each ? chain.joints : []));
  switch (kind) {
    case 'colliderAdded':
      return collider?.shape && describeShape(collider.shape);
    case 'colliderChanged':
      return collider && [colliderName(rig, collider), collider.shape && describeShape(collider.shape)].join(' ');
    case 'groupRenamed':
    case 'springRenamed':
      return (spring ?? group)?.name;
    case 'groupAdded': {
      if (!group) return undefined;
      const colliders = t('count.colliders', { count: group.colliders.length });
      const users = rig.chains.filter((chain) => chain.spring.groups.includes(group));
      return users.length > 0 ? t('changes.usedBy', { colliders, names: chainsName(rig, users) }) : colliders;
    }
    case 'groupMembers':
      return group && t('count.colliders', { count: group.colliders.length });
    case 'center':
      return rig.skeleton.nodes[spring?.center ?? -1]?.name ?? t('changes.nothing');
    case 'wiring':
      return listOf(spring?.groups.map(({ name }) => name) ?? [], 8) || t('changes.nothing');
    case 'limits': {
      const limits = joints(spring).flatMap(({ limit }) => limit ?? []);
      const count = t('changes.limited', { count: limits.length });
      const degrees = limits.flatMap(({ angle, pitch, yaw }) =>
        [angle, pitch, yaw].flatMap((each) => (each === undefined ? [] : Math.round(each / DEGREE))),
      );
      if (degrees.length === 0) return count;
      const { min, max } = spreadOf(degrees);
      return `${count}, ${[...new Set([min, max])].join(' – ')}°`;
    }
    case 'springAdded':
    case 'springsReshaped': {
      const counts = ids.filter((id) => index.springs.has(id)).map((id) => joints(index.springs.get(id)).length);
      return counts.length > 0
        ? t('count.joints', { count: counts.length > 1 ? counts.join(' + ') : counts[0] })
        : undefined;
    }
    default:
      return undefined;
  }
}

function describeShape(shape: Shape): string {
  const point = (vector: number[]) => `(${vector.map((value) => Number(value.toFixed(3))).join(', ')})`;
  const second = shape.kind === 'capsule' ? shape.tail : shape.kind === 'plane' && shape.normal;
  const radius = shape.kind !== 'plane' && `r ${shortNumber(shape.radius)}`;
  return [point(shape.offset), second && point(second), radius].filter(Boolean).join(' ');
}
