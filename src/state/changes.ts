// The Changes tab's rows: what differs from the file as it was opened, in words, each with its revert.

import { memoWords, t } from '../i18n/index.ts';
import { chainGroupsOf } from '../tune/chain-groups.ts';
import { type ChangeKind, originsOf, type PartChange } from '../tune/changes/comparison.ts';
import { keyOfChange, partChanges, revertChanges } from '../tune/changes/index.ts';
import { type ValueChange, valueChanges } from '../tune/changes/values.ts';
import { groupBy } from '../util/group-by.ts';
import { DEGREE, distance, positionOf } from '../util/math.ts';
import { spreadOf } from '../util/statistics.ts';
import { shortNumber } from '../util/template.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { revertValues } from '../vrm/edits/revert-values.ts';
import type { Shape } from '../vrm/rig.ts';
import {
  type Chain,
  type Collider,
  collidersOf,
  indexOf,
  ownRootOf,
  type Rig,
  type Settings,
  type Spring,
  type ValueKey,
} from '../vrm/rig.ts';
import { bodyBones, restWorld, worldScaleOf } from '../vrm/skeleton.ts';
import { edit, useEditor } from './editor.ts';
import { bodyPartName, chainsName, colliderName, listOf, millimetres, placeName, springName } from './names.ts';
import { notify } from './notices.ts';

export interface ChangeRow {
  key: string;
  what: string;
  /** The file's own names for it, where `what` has other words. */
  rawName?: string;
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
        ? partName(doc.rig, chains)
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

const partName = (rig: Rig, chains: Chain[]) => placeName(rig, chains) ?? chainsName(rig, chains);

/** Puts the place where the chains hang before a name that an exporter made up. */
function named(rig: Rig, chains: Chain[], name: string): Pick<ChangeRow, 'what' | 'rawName'> {
  const place = placeName(rig, chains);
  return place ? { what: place, rawName: chains.map((chain) => chain.name).join('\n') } : { what: name };
}

/** The collider with this id, or those of the group with it. */
function collidersWith(rig: Rig, id: string): Collider[] {
  const collider = indexOf(rig).colliders.get(id);
  return collider ? [collider] : (indexOf(rig).groups.get(id)?.colliders ?? []);
}

function bodyPartsOf({ skeleton }: Rig, colliders: Collider[]): string | undefined {
  const bones = colliders.map(({ node }) => bodyBones(skeleton)[node]);
  if (bones.length === 0 || bones.includes(undefined)) return undefined;
  const names = listOf([...new Set(bones.map((bone) => bodyPartName(bone)))], 8);
  return names[0].toUpperCase() + names.slice(1);
}

function describeUsers(rig: Rig, colliders: Collider[]): string | undefined {
  const users = rig.chains.filter(({ spring }) => collidersOf(spring).some((each) => colliders.includes(each)));
  return users.length > 0 ? t('changes.forChains', { names: partName(rig, users) }) : undefined;
}

/** Names chains by their outliner row if they fill one, or else one by one. */
function exactName(rig: Rig, chains: Chain[]): string {
  const rows = chainGroupsOf(rig).flatMap((group) => [group, ...group.sides]);
  const own = new Set(chains);
  const fills = rows.some((row) => row.chains.length === own.size && row.chains.every((chain) => own.has(chain)));
  return fills ? chainsName(rig, chains) : listOf(chains.map(({ name }) => name));
}

/** After a split, a 0.x group's name no longer says which chains it has, so it is named by them. */
function currentName(doc: VrmDocument, spring: Spring): string {
  const { rig } = doc;
  const isSplit = [...originsOf(doc)].some((pair) => pair.includes(spring.id));
  return isSplit
    ? exactName(
        rig,
        rig.chains.filter((chain) => chain.spring === spring),
      )
    : springName(rig, spring);
}

function valueRow(doc: VrmDocument, { key, chains, before, after, parts }: ValueChange): ChangeRow {
  return {
    key: `${key} ${parts.length > 0 ? 'from ' : ''}${chains[0].spring.id}`,
    ...named(doc.rig, chains, parts.length > 0 ? chainsName(doc.rig, chains) : currentName(doc, chains[0].spring)),
    count: chains.length > 1 ? t('count.springs', { count: chains.length }) : undefined,
    how: t(`field.${key}`),
    before: describeValues(before, key),
    after: describeValues(after, key),
    ids: chains.map((chain) => chain.id),
    revert: (doc) => revertValues(doc, after, key, before),
    parts: parts.map((part) => valueRow(doc, part)),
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
    const { chains, springs, groups, colliders } = indexOf(each);
    const collider = colliders.get(id);
    const spring = springs.get(id);
    if (spring && each === rig) return currentName(doc, spring);
    return collider ? colliderName(each, collider) : (chains.get(id) ?? spring ?? groups.get(id))?.name;
  };
  const names = ids.map((id) => nameIn(rig, id) ?? nameIn(source.rig, id) ?? t('changes.broken'));
  const [before, after] = describeChange(doc, change);
  const subjects = change.node === undefined ? ids : ids.slice(0, 1);
  const chains = rig.chains.filter(({ id, spring }) => subjects.includes(id) || subjects.includes(spring.id));
  const name = kind === 'declarations' ? t('changes.file') : listOf(names.slice(0, subjects.length));
  return {
    key: keyOfChange(change),
    ...named(rig, ON_CHAINS.includes(kind) ? chains : [], name),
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
  const difference = kind === 'wiring' && old && now && describeWiring(old, now);
  if (difference) return [undefined, difference];
  const ofOld = kind === 'center' || kind === 'wiring' ? { ...change, ids: [origin] } : change;
  return [describePart(source.rig, ofOld), describePart(rig, change)];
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
function describeWiring(old: Spring, now: Spring): string {
  const onlyIn = (own: Spring, other: Spring) =>
    listOf(
      own.groups.flatMap(({ id, name }) => (other.groups.some((group) => group.id === id) ? [] : name)),
      8,
    );
  const [gained, lost] = [onlyIn(now, old), onlyIn(old, now)];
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
      return users.length > 0 ? t('changes.usedBy', { colliders, names: partName(rig, users) }) : colliders;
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

function describeNewCollider(rig: Rig, collider: Collider): string | undefined {
  const { shape, node } = collider;
  if (shape?.kind !== 'sphere') return shape && describeShape(shape);
  const radius = millimetres(shape.radius * worldScaleOf(rig.skeleton, node));
  return [t('changes.newSphere', { radius }), describeUsers(rig, [collider])].filter(Boolean).join(' · ');
}

function describeShape(shape: Shape): string {
  const point = (vector: number[]) => `(${vector.map((value) => Number(value.toFixed(3))).join(', ')})`;
  const second = shape.kind === 'capsule' ? shape.tail : shape.kind === 'plane' && shape.normal;
  const radius = shape.kind !== 'plane' && `r ${shortNumber(shape.radius)}`;
  return [point(shape.offset), second && point(second), radius].filter(Boolean).join(' ');
}
