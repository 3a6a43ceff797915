import {
  addColliders,
  canMirror,
  changeShapes,
  duplicateColliders,
  mirrorColliders,
  moveColliders,
} from '../../rigging/colliders.ts';
import { mirrorShape, twinNode, twinsOf } from '../../rigging/mirror/twins.ts';
import type { Edited, VrmDocument } from '../../vrm/document.ts';
import { setColliderNodes } from '../../vrm/edits/colliders.ts';
import { confine } from '../../vrm/edits/confine.ts';
import { canShareGroup, groupColliders, mergeGroups } from '../../vrm/edits/groups.ts';
import type { Chain, Collider, Rig, Shape } from '../../vrm/rig.ts';
import { indexOf, rootOf, springsOf } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { boneAtSpot } from '../clipping.ts';
import { edit, useEditor } from '../editor.ts';
import { fixClipping } from '../fix.ts';
import { stage, usePlayback } from '../playback.ts';
import { currentRuntime, targetsIn } from '../rigging.ts';
import { selectionIn } from '../selection.ts';
import { showTab, useView } from '../view.ts';
import type { Action } from './action.ts';
import { onTargets } from './action.ts';

/**
 * The selected bones. Else the one that a clicked cut goes into, that the first selected spring hangs from, or that the
 * first collider is on.
 */
function carriersFor(rig: Rig): number[] {
  const { nodes, colliders, chains } = selectionIn(rig);
  const { humanBones, order } = rig.skeleton;
  const hangsFrom = (chain: Chain) =>
    humanBones.get(bodyBones(rig.skeleton)[rootOf(chain)] ?? '') ?? rig.skeleton.nodes[rootOf(chain)]?.parent ?? -1;
  const own = [
    nodes,
    [boneAtSpot(rig) ?? -1],
    chains.slice(0, 1).map(hangsFrom),
    colliders.slice(0, 1).map(({ node }) => node),
  ];
  const found = own.map((list) => list.filter((node) => node >= 0)).find((list) => list.length > 0);
  return found ?? [humanBones.get('head') ?? order[0]];
}

function addCollider(doc: VrmDocument): Edited {
  const { rig } = doc;
  const { litChains } = targetsIn(rig);
  const runtime = currentRuntime(doc);
  // With only a bone selected, every spring uses the new collider, since an unused one would do nothing.
  const springs = springsOf(litChains.size > 0 ? [...litChains] : rig.chains);
  const nodes = carriersFor(rig);
  const added = addColliders(doc, nodes, springs, runtime);
  const sided = selectionIn(added.doc.rig, added.select).colliders.filter(
    ({ node }) => !nodes.includes(twinNode(rig, node)),
  );
  return useView.getState().mirror ? { ...added, doc: mirrorColliders(added.doc, sided, runtime).doc } : added;
}

export const colliderActions = {
  addCollider: {
    label: 'action.addCollider',
    keys: ['Shift+A'],
    enabled: ({ doc }) => !!doc?.rig.skeleton.nodes.length,
    run: () => edit((doc) => confine(doc, [...targetsIn(doc.rig).litChains], addCollider)),
  },
  duplicate: {
    label: 'action.duplicate',
    keys: ['Shift+D', 'Mod+D'],
    ...onTargets(
      ({ colliders }) => colliders.length > 0,
      ({ colliders }, doc) => {
        const made = duplicateColliders(doc, colliders);
        return { ...made, select: made.select.slice(0, selectionIn(doc.rig).colliders.length) };
      },
    ),
  },
  mirrorColliders: {
    label: 'action.mirrorColliders',
    ...onTargets(
      ({ colliders }, doc) => colliders.some((collider) => canMirror(doc.rig, collider, currentRuntime(doc))),
      ({ colliders }, doc) => mirrorColliders(doc, colliders, currentRuntime(doc)),
    ),
  },
  sphereRow: {
    label: 'action.sphereRow',
    version: '0.x',
    ...onTargets(
      ({ colliders }) => colliders.length > 0,
      ({ colliders }, doc) => changeShapes(doc, colliders, 'capsule', currentRuntime(doc)),
    ),
  },
  newGroup: {
    label: 'action.newGroup',
    startsGroup: true,
    keys: ['Mod+G'],
    ...onTargets(
      ({ colliders }, { rig }) => colliders.length > 0 && canShareGroup(rig, selectionIn(rig).colliders),
      // In 0.x a group is on one bone, so mirror twins are left out of it.
      ({ colliders }, doc) =>
        groupColliders(doc, canShareGroup(doc.rig, colliders) ? colliders : selectionIn(doc.rig).colliders),
    ),
  },
  mergeGroups: {
    label: 'action.mergeGroups',
    ...onTargets(
      (_, { rig }) => selectionIn(rig).groups.length > 1 && canShareGroup(rig, selectionIn(rig).groups),
      (_, doc) => mergeGroups(doc, selectionIn(doc.rig).groups),
    ),
  },
  showGroups: {
    label: 'action.showGroups',
    run: () => useView.setState({ tab: 'graph', graphView: 'groups', unfolding: {} }),
  },
  findClipping: { label: 'action.findClipping', startsGroup: true, run: () => showTab('problems') },
  fixClipping: {
    label: 'action.fixClipping',
    enabled: ({ doc }) => !!doc?.rig.chains.length,
    run: () => void fixClipping(),
  },
  fixSelection: {
    label: 'action.fixSelection',
    enabled: ({ doc }) => !!doc && selectionIn(doc.rig).chains.length > 0,
    run: () => void fixClipping(targetsIn((useEditor.getState().doc as VrmDocument).rig).chains.map(({ id }) => id)),
  },
  lighten: {
    label: 'action.lighten',
    enabled: ({ doc }) => !!doc?.rig.colliders.length,
    run: () => useView.setState({ dialog: 'lighten' }),
  },
} satisfies Record<string, Action>;

/** The colliders keep their world position: in the displayed pose while paused, and in the rest pose while playing. */
export function moveSelectedColliders(node: number): void {
  const worldOf =
    stage.simulation && !usePlayback.getState().playing ? (at: number) => stage.display.matrix(at) : undefined;
  edit((doc) => {
    const runtime = currentRuntime(doc);
    const own = selectionIn(doc.rig).colliders;
    const moved = moveColliders(doc, own, node, runtime, worldOf);
    const across = twinNode(doc.rig, node);
    if (across < 0) return moved;
    // A paused pose is seldom symmetric, so a twin gets the mirrored shape instead of keeping its world position.
    const find = (id = '') => indexOf(moved.rig).colliders.get(id);
    const followers = targetsIn(doc.rig).colliders.flatMap((each): [Collider, Shape][] => {
      const [twin, shape] = [find(each.id), find(twinsOf(doc.rig).get(each.id))?.shape];
      return twin && shape && !own.includes(each) ? [[twin, mirrorShape(doc.rig, shape, node, runtime)]] : [];
    });
    return followers.length > 0 ? setColliderNodes(moved, followers, across) : moved;
  });
}
