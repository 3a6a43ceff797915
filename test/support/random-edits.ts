// Every edit that the page can make, with arguments drawn from seeded dice.

import { setAllValues } from '../../src/rigging/adjust.ts';
import {
  addColliders,
  changeShapes,
  duplicateColliders,
  mirrorColliders,
  moveColliders,
} from '../../src/rigging/colliders.ts';
import { withFeel } from '../../src/rigging/feels/index.ts';
import { FEEL_NAMES } from '../../src/rigging/feels/parameters.ts';
import { addEnds, canSwing, makeSprings } from '../../src/rigging/make-springs.ts';
import { mirrorEdit } from '../../src/rigging/mirror/follow.ts';
import { bendProfile } from '../../src/rigging/profile.ts';
import { SHAPE_KINDS } from '../../src/rigging/shapes.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { normalize } from '../../src/util/math.ts';
import type { VrmDocument } from '../../src/vrm/document.ts';
import { setShapes } from '../../src/vrm/edits/colliders.ts';
import { groupColliders, mergeGroups, renameGroup, setMembership, setWiring } from '../../src/vrm/edits/groups.ts';
import { deleteItems } from '../../src/vrm/edits/remove.ts';
import { mergeSprings, separateChains, shortenSprings, splitSprings } from '../../src/vrm/edits/reshape-springs.ts';
import { centersFor, moveEnd, renameSpring, setCenter, setLimits } from '../../src/vrm/edits/springs.ts';
import type { Chain } from '../../src/vrm/rig.ts';
import { rootOf, settingsOf } from '../../src/vrm/rig.ts';
import type { dice } from './rigs.ts';

type Dice = ReturnType<typeof dice>;

export function randomEdit(doc: VrmDocument, roll: Dice): [name: string, doc: VrmDocument] {
  const { rig } = doc;
  const { pick, between, vector, chance, turn } = roll;
  const runtime = runtimeFor('univrm', rig.version);
  const some = <Item>(items: Item[]) =>
    items.length > 0 ? [...new Set([pick(items), ...(chance(0.5) ? [pick(items)] : [])])] : [];
  const [chains, colliders, groups] = [some(rig.chains), some(rig.colliders), some(rig.groups)];
  const springs = [...new Set(chains.map((chain) => chain.spring))];
  const joints = some(chains.flatMap((chain) => chain.joints));
  const node = roll.below(doc.source.rig.skeleton.nodes.length);
  const isNew = rig.version === '1.0';
  const below = (chain: Chain) =>
    rig.chains.filter((other) =>
      chain.joints.some((joint) => joint.node === rig.skeleton.nodes[rootOf(other)]?.parent),
    );
  const limit = pick([
    undefined,
    { kind: 'cone', angle: 0.5 },
    { kind: 'hinge', angle: 1 },
    { kind: 'spherical', pitch: 1, yaw: 0.4 },
  ]);

  const edits = {
    addColliders: () => addColliders(doc, [node], springs, runtime),
    changeShapes: () => changeShapes(doc, colliders, pick([...SHAPE_KINDS]), runtime),
    setShapes: () =>
      setShapes(
        doc,
        colliders.map((each) => [each, { ...each.shape, offset: vector(0.1) }]),
      ),
    duplicate: () => duplicateColliders(doc, colliders),
    mirrorColliders: () => mirrorColliders(doc, colliders, runtime),
    moveColliders: () => moveColliders(doc, colliders, node, runtime),
    groupColliders: () => groupColliders(doc, colliders),
    mergeGroups: () => mergeGroups(doc, groups),
    renameGroup: () => (groups[0] ? renameGroup(doc, groups[0], '群 "1"') : doc),
    setWiring: () => setWiring(doc, springs, groups, chance(0.5)),
    setMembership: () => (groups[0] ? setMembership(doc, colliders, groups[0], chance(0.5)) : doc),
    deleteSprings: () =>
      deleteItems(
        doc,
        chains.map(({ id }) => id),
      ),
    deleteOthers: () =>
      deleteItems(
        doc,
        pick([joints, colliders, groups]).map(({ id }) => id),
      ),
    makeSprings: () => makeSprings(doc, some([...rig.skeleton.nodes.keys()].filter((each) => canSwing(doc, each)))),
    addEnds: () => addEnds(doc, chains, runtime),
    moveEnd: () => moveEnd(doc, rig.skeleton.nodes.length - 1, vector(0.1)),
    split: () => (isNew ? splitSprings(doc, joints) : separateChains(doc, chains)),
    merge: () =>
      mergeSprings(
        doc,
        isNew ? (rig.chains.map((chain) => [chain, ...below(chain)]).find((line) => line.length > 1) ?? []) : chains,
      ),
    shorten: () => shortenSprings(doc, chains, pick(['root', 'tip'])),
    rename: () => (springs[0] ? renameSpring(doc, springs[0], '髪 🎀') : doc),
    setCenter: () =>
      setCenter(
        doc,
        springs,
        pick([
          -1,
          ...centersFor(
            rig,
            rig.chains.filter(({ spring }) => springs.includes(spring)),
          ),
        ]),
      ),
    setLimits: () =>
      setLimits(
        doc,
        joints.map((joint) => [joint, limit && { ...limit, rotation: turn(1) }]),
      ),
    feel: () =>
      withFeel(
        doc,
        chains.map(({ id }) => id),
        { name: pick(FEEL_NAMES), strength: 1 },
        'univrm',
      ),
    bend: () => (isNew && joints.length > 0 ? bendProfile(doc, chains, 'stiffness', 0, between(0, 3), runtime) : doc),
    mirrored: () =>
      mirrorEdit(
        doc,
        setAllValues(doc, settingsOf(chains), { gravityDir: normalize(vector(1)), dragForce: between(0, 1) }),
        runtime,
      ),
  };
  const [name, run] = pick(Object.entries(edits));
  const result = run();
  return [name, 'select' in result ? result.doc : result];
}
