import { allSkirtChains } from '../../measure/clipping/anatomy.ts';
import { strandsOf } from '../../measure/parts.ts';
import { addEnds, canSwing, chainsUnder, lacksEnd, makeSprings } from '../../rigging/make-springs.ts';
import type { StartingPoint } from '../../rigging/starting-points.ts';
import { applyStartingPoint, STARTING_POINTS } from '../../rigging/starting-points.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { confine } from '../../vrm/edits/confine.ts';
import type { End } from '../../vrm/edits/reshape-springs.ts';
import {
  canMerge,
  canShorten,
  canSplitAt,
  mergeSprings,
  shortenSprings,
  splitSprings,
} from '../../vrm/edits/reshape-springs.ts';
import { isAppended } from '../../vrm/edits/springs.ts';
import { offerRigging } from '../auto-rig.ts';
import { useEditor } from '../editor.ts';
import { applyFeel } from '../feel.ts';
import { rebuild } from '../fix.ts';
import { startSwing } from '../make-swing.ts';
import { currentRuntime, targetsIn } from '../rigging.ts';
import type { Selection } from '../selection.ts';
import { selectionIn } from '../selection.ts';
import type { Action } from './action.ts';
import { onTargets } from './action.ts';

export const freeBones = ({ nodes }: Selection, doc: VrmDocument) => nodes.filter((node) => canSwing(doc, node));
export const bonesUnder = ({ nodes }: Selection, doc: VrmDocument) => nodes.flatMap((node) => chainsUnder(doc, node));

function shorten(end: End) {
  return onTargets(
    ({ chains }, doc) => chains.some((chain) => canShorten(doc, chain, end)),
    ({ chains }, doc) => shortenSprings(doc, chains, end),
  );
}

const hasChains = ({ chains }: Selection) => chains.length > 0;

export const springActions = {
  autoRig: { label: 'action.autoRig', run: offerRigging },
  makeSwing: { label: 'action.makeSwing', run: () => startSwing() },
  moreBones: {
    label: 'action.moreBones',
    enabled({ doc }) {
      const chains = doc ? selectionIn(doc.rig).chains : [];
      return !!doc && strandsOf(doc.rig, chains).length === 1 && !allSkirtChains(doc.rig).includes(chains[0]);
    },
    run: () => startSwing(selectionIn((useEditor.getState().doc as VrmDocument).rig).chains[0].id),
  },
  rebuild: {
    label: 'action.rebuild',
    enabled: ({ doc }) => !!doc && allSkirtChains(doc.rig).length > 0,
    run: () => void rebuild(),
  },
  makeSpring: {
    label: 'action.makeSpring',
    ...onTargets(
      (targets, doc) => freeBones(targets, doc).length > 0,
      (targets, doc) => makeSprings(doc, freeBones(targets, doc)),
    ),
  },
  makeSprings: {
    label: 'action.makeSprings',
    ...onTargets(
      (targets, doc) => bonesUnder(targets, doc).length > 0,
      (targets, doc) => makeSprings(doc, bonesUnder(targets, doc)),
    ),
  },
  merge: {
    label: 'action.merge',
    startsGroup: true,
    ...onTargets(
      (_, doc) => canMerge(doc, selectionIn(doc.rig).chains),
      (_, doc) => confine(doc, selectionIn(doc.rig).chains, mergeSprings),
    ),
  },
  addEnd: {
    label: 'action.addEnd',
    version: '1.0',
    ...onTargets(
      ({ chains }, doc) => chains.some(({ end }) => end && !isAppended(doc, end.node)),
      ({ chains }, doc) => {
        const needy = chains.filter((chain) => lacksEnd(doc, chain));
        return addEnds(doc, needy.length > 0 ? needy : chains, currentRuntime(doc));
      },
    ),
  },
  split: {
    label: 'action.split',
    version: '1.0',
    ...onTargets(
      ({ chains, joints }, { rig }) => joints.some((joint) => chains.some((chain) => canSplitAt(rig, chain, joint))),
      ({ joints }, doc) => splitSprings(doc, joints),
    ),
  },
  shortenRoot: { label: 'action.shortenRoot', ...shorten('root') },
  shortenTip: { label: 'action.shortenTip', version: '1.0', ...shorten('tip') },
  feel: {
    label: 'action.feel',
    startsGroup: true,
    enabled: ({ doc }) => !!doc && selectionIn(doc.rig).settings.length > 0,
    run: () => void applyFeel(),
  },
  ...(Object.fromEntries(
    STARTING_POINTS.map((name) => [
      `start.${name}`,
      {
        label: `action.start.${name}`,
        ...onTargets(hasChains, ({ chains }, doc) =>
          confine(doc, chains, (own, now) => applyStartingPoint(own, now, name, targetsIn(own.rig).settings)),
        ),
      },
    ]),
  ) as Record<`start.${StartingPoint}`, Action>),
} satisfies Record<string, Action>;
