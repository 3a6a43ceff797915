// The old and the new state of a change, in words.

import { type ItemChange, originsOf } from '../changes/comparison.ts';
import { t } from '../i18n/index.ts';
import { spreadOf } from '../util/arrays.ts';
import { DEGREE, distance, positionOf, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { appendedEnds } from '../vrm/edits/springs.ts';
import type { Shape } from '../vrm/rig.ts';
import {
  type Collider,
  collidersOf,
  indexOf,
  type Rig,
  type Settings,
  type Spring,
  type ValueKey,
} from '../vrm/rig.ts';
import { restWorld, worldScaleOf } from '../vrm/skeleton.ts';
import { describeDirection } from './directions.ts';
import { boneName, chainsName, colliderName, groupName, listOf, millimetres, threeDigits } from './names/index.ts';
import { renamedIn } from './names/raw.ts';

export function describeValues(rig: Rig, settings: Settings[], key: ValueKey): string {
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

export function describeUsers(rig: Rig, colliders: Collider[]): string | undefined {
  const users = rig.chains.filter(({ spring }) => collidersOf(spring).some((each) => colliders.includes(each)));
  return users.length > 0 ? t('changes.forChains', { names: chainsName(rig, users) }) : undefined;
}

/** The old and the new, either of which may be left out. */
export function describeChange(doc: VrmDocument, change: ItemChange): (string | undefined)[] {
  const { rig, source } = doc;
  const { kind, ids, node = -1 } = change;
  const origin = originsOf(doc).get(ids[0]) ?? ids[0];
  const [old, now] = [indexOf(source.rig).springs.get(origin), indexOf(rig).springs.get(ids[0])];
  if (kind === 'boneGroupSplit') {
    const chains = source.rig.chains.filter(({ spring }) => spring === old);
    const count = rig.chains.filter(({ spring }) => ids.includes(spring.id)).length;
    const split = t('changes.splitFrom', { count, total: chains.length, name: chainsName(source.rig, chains) });
    return [undefined, now && renamedIn(rig).has(now) ? t('changes.splitNamed', { split, name: now.name }) : split];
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
function describePart(rig: Rig, { kind, ids }: ItemChange): string | undefined {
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
