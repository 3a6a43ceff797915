// The Changes tab's rows: what differs from the file as it was opened, in words, each with its revert.

import { memoWords, t } from '../i18n/index.ts';
import { strandsOf } from '../tune/chain-groups.ts';
import { type ChangeKind, originsOf, type PartChange } from '../tune/changes/comparison.ts';
import { keyOfChange, partChanges, revertChanges } from '../tune/changes/index.ts';
import { type ValueChange, valueChanges } from '../tune/changes/values.ts';
import { groupBy } from '../util/group-by.ts';
import { DEGREE, distance, positionOf, type Vec3 } from '../util/math.ts';
import { spreadOf } from '../util/statistics.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { revertValues } from '../vrm/edits/revert-values.ts';
import { appendedEnds } from '../vrm/edits/springs.ts';
import type { Shape } from '../vrm/rig.ts';
import {
  type Collider,
  collidersOf,
  indexOf,
  ownRootOf,
  type Rig,
  type Settings,
  type Spring,
  type ValueKey,
} from '../vrm/rig.ts';
import { restWorld, worldScaleOf } from '../vrm/skeleton.ts';
import { describeDirection } from './directions.ts';
import { edit, useEditor } from './editor.ts';
import {
  boneName,
  carrierName,
  chainsName,
  colliderName,
  countSprings,
  exactName,
  groupName,
  listOf,
  millimetres,
  partsName,
  springName,
  threeDigits,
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
  /** What clicking it selects. */
  ids: string[];
  revert(doc: VrmDocument): VrmDocument;
  parts: ChangeRow[];
}

/** This many changes of one kind, or more, are collapsed into one row. */
const FOLD_FROM = 4;
/** A folded row of one of these kinds is named as the outliner names its chains. */
const ON_CHAINS: ChangeKind[] = ['pivotAdded', 'endAdded', 'boneGroupSplit', 'wiring'];
/** A folded row of one of these kinds is named by the parts of the body that carry its colliders. */
const ON_BODY: ChangeKind[] = ['colliderAdded', 'colliderChanged', 'groupAdded'];

export const changeRows = memoWords((doc: VrmDocument): ChangeRow[] => [
  ...valueChanges(doc).map((change) => valueRow(doc, change)),
  ...[...groupBy(partChanges(doc), ({ kind }) => kind).values()].flatMap((changes) => {
    const parts = changes.map((change) => partRow(doc, change));
    if (parts.length < FOLD_FROM) return parts;
    const { kind } = changes[0];
    const ids = parts.flatMap((part) => part.ids);
    const chains = [...new Set(ids)].flatMap((id) => indexOf(doc.rig).chains.get(id) ?? []);
    const colliders = ON_BODY.includes(kind) ? ids.flatMap((id) => collidersWith(doc.rig, id)) : [];
    return {
      key: kind,
      what: ON_CHAINS.includes(kind)
        ? chainsName(doc.rig, chains)
        : (bodyPartsOf(doc.rig, colliders) ?? listOf([...new Set(parts.map(({ what }) => what))])),
      after: kind === 'colliderAdded' ? describeUsers(doc.rig, colliders) : undefined,
      count: `×${parts.length}`,
      how: parts[0].how,
      ids,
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

/** The collider with this id, or the colliders of the group with it. */
function collidersWith(rig: Rig, id: string): Collider[] {
  const { colliders, groups } = indexOf(rig);
  return groups.get(id)?.colliders ?? [colliders.get(id) ?? []].flat();
}

const bodyPartsOf = (rig: Rig, colliders: Collider[]) =>
  listOf(
    colliders.map(({ node }) => carrierName(rig, node)),
    4,
  ) || undefined;

function describeUsers(rig: Rig, colliders: Collider[]): string | undefined {
  const users = rig.chains.filter(({ spring }) => collidersOf(spring).some((each) => colliders.includes(each)));
  return users.length > 0 ? t('changes.forChains', { names: chainsName(rig, users) }) : undefined;
}

function valueRow(doc: VrmDocument, { key, chains, before, after, parts }: ValueChange): ChangeRow {
  return {
    key: `${key} ${parts.length > 0 ? 'from ' : ''}${chains[0].spring.id}`,
    what: parts.length > 0 ? chainsName(doc.rig, chains) : exactName(doc.rig, chains),
    count: strandsOf(doc.rig, chains).length > 1 ? countSprings(doc.rig, chains) : undefined,
    how: t(`field.${key}`),
    before: describeValues(doc.rig, before, key),
    after: describeValues(doc.rig, after, key),
    ids: chains.map((chain) => chain.id),
    revert: (doc) => revertValues(doc, after, key, before),
    parts: parts.map((part) => valueRow(doc, part)),
  };
}

function describeValues(rig: Rig, settings: Settings[], key: ValueKey): string {
  const values = settings.map((each) => each.values[key]).filter((value) => value !== undefined);
  if (values.length === 0) return t('changes.unset');
  if (key === 'gravityDir') {
    const texts = new Set(values.map((vector) => describeDirection(rig, vector as Vec3)));
    return texts.size === 1 ? [...texts][0] : t('field.mixed');
  }
  const { min, max } = spreadOf(values.flat());
  const factor = key === 'hitRadius' ? 100 : 1;
  const amount = [...new Set([min, max].map((value) => threeDigits(factor * value)))].join(' – ');
  return key === 'hitRadius' ? t('unit.cm', { amount }) : amount;
}

function repeatsRow(doc: VrmDocument, change: PartChange): ChangeRow {
  const { rig, source } = doc;
  const listings = (each: Rig) => groupBy(each.chains, (chain) => ownRootOf(each, chain));
  const [old, now] = [listings(source.rig), listings(rig)];
  const roots = [...now].filter(([root, own]) => own.length < (old.get(root)?.length ?? 0));
  const chains = roots.flatMap(([, own]) => own);
  return {
    key: change.kind,
    what: chainsName(rig, chains),
    how: t('change.repeatsRemoved'),
    before: t('count.springs', { count: roots.flatMap(([root]) => old.get(root) ?? []).length }),
    after: t('count.springs', { count: chains.length }),
    ids: chains.map(({ id }) => id),
    revert: (present) => revertChanges(present, [change]),
    parts: [],
  };
}

function partRow(doc: VrmDocument, change: PartChange): ChangeRow {
  const { rig, source } = doc;
  const { kind, ids } = change;
  if (kind === 'repeatsRemoved') return repeatsRow(doc, change);
  const nameIn = (each: Rig, id: string) => {
    const spring = indexOf(each).springs.get(id);
    return spring ? springName(each, spring) : partsName(each, [id]) || undefined;
  };
  const names = ids.map((id) => nameIn(rig, id) ?? nameIn(source.rig, id) ?? t('changes.broken'));
  const [before, after] = describeChange(doc, change);
  const subjects = change.node === undefined ? ids : ids.slice(0, 1);
  const name = ids.length === 0 ? t('changes.file') : listOf(names.slice(0, subjects.length));
  return {
    key: keyOfChange(change),
    what: name,
    how: t(`change.${kind}`),
    ...(before !== after && { before, after }),
    ids: [...ids, ...rig.chains.filter(({ spring }) => ids.includes(spring.id)).map(({ id }) => id)],
    revert: (doc) => revertChanges(doc, [change]),
    parts: [],
  };
}

/** The old and the new, either of which may be left out. */
function describeChange(doc: VrmDocument, change: PartChange): (string | undefined)[] {
  const { rig, source } = doc;
  const { kind, ids, node = -1 } = change;
  const origin = originsOf(doc).get(ids[0]) ?? ids[0];
  const [old, now] = [indexOf(source.rig).springs.get(origin), indexOf(rig).springs.get(ids[0])];
  if (kind === 'boneGroupSplit') {
    const chains = source.rig.chains.filter(({ spring }) => spring === old);
    const count = rig.chains.filter(({ spring }) => ids.includes(spring.id)).length;
    return [undefined, t('changes.splitFrom', { count, total: chains.length, name: chainsName(source.rig, chains) })];
  }
  const nudge = kind === 'colliderChanged' && describeNudge(doc, ids[0]);
  if (nudge) return [undefined, nudge];
  if (kind === 'endAdded') {
    const { tail } =
      indexOf(rig)
        .chains.get(ids[0])
        ?.joints.find((joint) => joint.node === node) ?? {};
    const places = [node, tail ?? node].map((each) => positionOf(restWorld(rig.skeleton)[each]));
    return [undefined, t('changes.endReach', { length: millimetres(distance(places[0], places[1])) })];
  }
  const difference = kind === 'wiring' && old && now && describeWiring(doc, old, now);
  if (difference) return [undefined, difference];
  const ofOld = kind === 'center' || kind === 'wiring' ? { ...change, ids: [origin] } : change;
  const [before, after] = [describePart(source.rig, ofOld), describePart(rig, change)];
  const isEnded = (id: string) => {
    const chain = indexOf(rig).chains.get(id);
    return chain?.end !== undefined && appendedEnds(doc, chain).length > 0;
  };
  const gainsEnd = (kind === 'springsReshaped' || kind === 'springAdded') && ids.some(isEnded);
  return [before, gainsEnd ? t('changes.withEnd', { change: after ?? '' }) : after];
}

/** A sphere that stays on its bone is described by its radius and by how far it moved. */
function describeNudge({ rig, source }: VrmDocument, id: string): string | undefined {
  const [old, now] = [source.rig, rig].map((each) => indexOf(each).colliders.get(id));
  const [from, to] = [old?.shape, now?.shape];
  if (!now || old?.node !== now.node || from?.kind !== 'sphere' || to?.kind !== 'sphere' || from.inside !== to.inside)
    return undefined;
  const lengths = [from.radius, to.radius, distance(from.offset, to.offset)];
  const [before, after, length] = lengths.map((each) => millimetres(each * worldScaleOf(rig.skeleton, now.node)));
  return [
    before !== after && t('changes.radius', { before, after }),
    length !== millimetres(0) && t('changes.moved', { length }),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The groups that a spring gained and lost, which are hard to spot in two long lists. */
function describeWiring({ rig, source }: VrmDocument, old: Spring, now: Spring): string {
  const onlyIn = (each: Rig, own: Spring, other: Spring) =>
    listOf(
      own.groups.flatMap((group) => (other.groups.some(({ id }) => id === group.id) ? [] : groupName(each, group))),
      8,
    );
  const [gained, lost] = [onlyIn(rig, now, old), onlyIn(source.rig, old, now)];
  return [gained && t('changes.gained', { names: gained }), lost && t('changes.lost', { names: lost })]
    .filter(Boolean)
    .join(' · ');
}

/** What the change is about, as one of the two rigs has it. */
function describePart(rig: Rig, { kind, ids }: PartChange): string | undefined {
  const index = indexOf(rig);
  const [spring, group, collider] = [index.springs.get(ids[0]), index.groups.get(ids[0]), index.colliders.get(ids[0])];
  const joints = (each: Spring | undefined) =>
    rig.chains.flatMap((chain) => (chain.spring === each ? chain.joints : []));
  switch (kind) {
    case 'colliderAdded':
      return collider && describeNewCollider(rig, collider);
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
      return boneName(rig, spring?.center ?? -1) ?? t('changes.nothing');
    case 'wiring':
      return listOf(spring?.groups.map((each) => groupName(rig, each)) ?? [], 8) || t('changes.nothing');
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

function describeNewCollider(rig: Rig, collider: Collider): string | undefined {
  const { shape, node } = collider;
  if (shape?.kind !== 'sphere') return shape && describeShape(shape);
  const radius = millimetres(shape.radius * worldScaleOf(rig.skeleton, node));
  return [t('changes.newSphere', { radius }), describeUsers(rig, [collider])].filter(Boolean).join(' · ');
}

function describeShape(shape: Shape): string {
  const point = (vector: number[], factor: number) =>
    `(${vector.map((value) => threeDigits(Number((factor * value).toFixed(2)))).join(', ')})`;
  const length = (vector: number[]) => t('unit.cm', { amount: point(vector, 100) });
  const second =
    shape.kind === 'capsule' ? length(shape.tail) : shape.kind === 'plane' && shape.normal && point(shape.normal, 1);
  const radius = shape.kind !== 'plane' && t('changes.newSphere', { radius: millimetres(shape.radius) });
  return [length(shape.offset), second, radius].filter(Boolean).join(' ');
}
