// Writes a setup into the document.

import { partOfChain } from '../measure/parts.ts';
import { unscaledNodes } from '../rigging/unscaled-node.ts';
import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { newCollider, setShapes } from '../vrm/edits/colliders.ts';
import { type Draft, type GroupItem, itemWith, newItem, type SpringItem } from '../vrm/edits/draft.ts';
import { appendNode, helperName, insertPivot } from '../vrm/edits/draft-nodes.ts';
import { newGroup, wire } from '../vrm/edits/groups.ts';
import { splitGroupName } from '../vrm/edits/reshape-springs.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { newJoint, replaceRoots } from '../vrm/edits/springs.ts';
import { writtenValues } from '../vrm/handlers/index.ts';
import { asList, readNumber, sameJson, withFields } from '../vrm/json.ts';
import { type Collider, type Rig, rootOf, type Shape, VALUE_KEYS, type Values } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import {
  type AddedCollider,
  addedShape,
  addedSpheres,
  type ChainSetup,
  editedShape,
  pivotNode,
  type Setup,
  setupOf,
} from './setup.ts';

export function writeSetup(doc: VrmDocument, setup: Setup): VrmDocument {
  const { rig } = doc;
  const shapes = Object.entries(setup.edits).map(([key, edit]): [Collider, Shape] => {
    const collider = rig.colliders[Number(key)];
    return [collider, editedShape(rig, collider, edit) as Shape];
  });
  return restructure(setShapes(doc, shapes), (draft) => {
    const springs = splitGroups(draft, rig, setup);
    for (const place of rig.chains.keys()) writeChain(draft, rig, place, setup.chains[place], springs[place]);
    addColliders(draft, rig, setup, springs);
  });
}

/** Splits each 0.x bone group whose chains now differ. Gives each chain's spring. */
function splitGroups(draft: Draft, rig: Rig, setup: Setup): SpringItem[] {
  const springs = rig.chains.map(({ spring }) => itemWith(draft.springs, spring.id));
  const sharedBy = ({ values, groups, added }: ChainSetup) => JSON.stringify([values, groups, added]);
  for (const [old, places] of groupBy(rig.chains.keys(), (place) => springs[place])) {
    const alike = groupBy(places, (place) => sharedBy(setup.chains[place]));
    // The chains that did not change stay in the author's group, or else the largest set does.
    const stays =
      alike.get(sharedBy(setupOf(rig).chains[places[0]])) ?? [...alike.values()].sort((a, b) => b.length - a.length)[0];
    const leaving = [...alike.values()].filter((members) => members !== stays);
    const split = leaving.map((members) => {
      const chains = members.map((place) => rig.chains[place]);
      const json = { ...old.json, comment: splitGroupName(rig, chains[0]), bones: chains.map(rootOf) };
      const spring = { ...newItem(draft, json), groups: [...old.groups], joints: [] };
      for (const place of members) springs[place] = spring;
      return spring;
    });
    draft.springs.splice(draft.springs.indexOf(old) + 1, 0, ...split);
    replaceRoots(
      draft,
      leaving.flat().map((place) => rig.chains[place]),
      () => [],
    );
  }
  return springs;
}

function writeChain(draft: Draft, rig: Rig, place: number, own: ChainSetup, spring: SpringItem): void {
  const [chain, original] = [rig.chains[place], setupOf(rig).chains[place]];
  own.values.forEach((values, j) => {
    const keys = VALUE_KEYS.filter((key) => !sameJson(values[key], original.values[j][key]));
    const changed: Values = Object.fromEntries(keys.map((key) => [key, values[key]]));
    const item = draft.version === '0.x' ? spring : itemWith(spring.joints, chain.joints[j].id);
    if (keys.length > 0) item.json = writtenValues(draft.version, item.json, changed);
  });
  for (const group of new Set([...original.groups, ...own.groups]))
    wire([spring], itemWith(draft.groups, rig.groups[group].id), own.groups.includes(group));
  if (own.pivot) {
    const root = rootOf(chain);
    const { translation, values } = pivotNode(rig, root, own.pivot, own.values[0]);
    const node = insertPivot(draft, rig.skeleton, root, translation);
    if (draft.version === '1.0') spring.joints = [newJoint(draft, node, values), ...spring.joints];
    else
      spring.json = withFields(spring.json, {
        bones: asList(spring.json.bones).map((bone) => (readNumber(bone) === root ? node : bone)),
      });
  }
  for (const [joint, translation] of Object.entries(own.ends)) {
    const name = helperName(rig.skeleton.nodes[Number(joint)].name, 'end');
    const node = appendNode(draft, Number(joint), { name, translation });
    if (!chain.end) continue;
    const { json } = itemWith(spring.joints, chain.end.id);
    spring.joints = spring.joints.map((each) =>
      each.json === json ? newItem(draft, withFields(json, { node })) : each,
    );
  }
}

const REGIONS: [RegExp, string][] = [
  [/head|neck/, 'Head'],
  [/Arm|Hand/, 'Arms'],
  [/Leg|Foot/, 'Legs'],
  [/hips/, 'Hips'],
  [/./, 'Chest'],
];

function placeName({ skeleton }: Rig, node: number, { tilt, guards }: AddedCollider): string {
  if (tilt !== undefined) return 'Lap guard';
  if (guards) return 'Leg guard';
  return REGIONS.find(([pattern]) => pattern.test(bodyBones(skeleton)[node] ?? ''))?.[1] ?? skeleton.nodes[node].name;
}

/** Colliders that follow one another share a group if they have the same users, and in 0.x the same bone. */
function addColliders(draft: Draft, rig: Rig, setup: Setup, springs: SpringItem[]): void {
  const carrierOf = unscaledNodes(draft, rig.skeleton);
  let last: { key: string; group: GroupItem } | undefined;
  for (const { node, center, collider } of addedSpheres(setup)) {
    const users = [...rig.chains.keys()].filter((place) => setup.chains[place].added.includes(collider.id));
    const part = partOfChain(rig, rig.chains[users[0]]);
    const name = `${placeName(rig, node, collider)} (${part.name})`;
    const [key, carrier] = [`${draft.version === '0.x' && node} ${name} ${users}`, carrierOf(node)];
    const wired = users.map((place) => springs[place]);
    if (last?.key !== key) last = { key, group: newGroup(draft, name, carrier.node, wired) };
    newCollider(draft, carrier.node, addedShape(rig, center, collider.radius, carrier.world), [last.group]);
  }
}
