import { allSkirtChains } from '../../measure/clipping/anatomy.ts';
import { strandsOf } from '../../measure/parts.ts';
import { FEEL_NAMES, type FeelName } from '../../rigging/feels/parameters.ts';
import { addEnds, canSwing, chainsUnder, lacksEnd, makeSprings } from '../../rigging/make-springs.ts';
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
import { type EditorState, useEditor } from '../editor.ts';
import { chooseFeel, compareFeels } from '../feels.ts';
import { rebuild } from '../fix.ts';
import { fitLimits, isOverLimits } from '../limits.ts';
import { startSwing } from '../make-swing.ts';
import { setPlaying } from '../playback.ts';
import { currentRuntime } from '../rigging.ts';
import type { Selection } from '../selection.ts';
import { selectionIn } from '../selection.ts';
import { tuneSelection } from '../tune.ts';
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

const hasValues = ({ doc }: EditorState) => !!doc && selectionIn(doc.rig).settings.length > 0;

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
  fitLimits: { label: 'action.fitLimits', version: '1.0', enabled: isOverLimits, run: () => void fitLimits() },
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
    enabled: hasValues,
    run: () => void tuneSelection(),
  },
  ...(Object.fromEntries(
    FEEL_NAMES.map((name) => [
      `feels.${name}`,
      { label: `action.feels.${name}`, enabled: hasValues, run: () => void chooseFeel({ name, strength: 1 }) },
    ]),
  ) as Record<`feels.${FeelName}`, Action>),
  compareFeels: {
    label: 'action.compareFeels',
    enabled: hasValues,
    run() {
      setPlaying(true);
      void compareFeels();
    },
  },
} satisfies Record<string, Action>;
