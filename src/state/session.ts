// What happens to the other stores when a document opens, and when it is edited.

import type { VrmDocument } from '../vrm/document.ts';
import { resetClipping } from './clipping.ts';
import { resetCompare, useCompare } from './compare.ts';
import { resetEditor, useEditor } from './editor.ts';
import { endComparing, resetFeels, useFeels } from './feels.ts';
import { endStaleReview, resetFix } from './fix.ts';
import { endHover } from './hover.ts';
import { resetLooseStrands } from './loose-strands.ts';
import { dismiss, dismissAvatarNotices } from './notices.ts';
import { restartPlayback, syncPlayback, usePlayback } from './playback.ts';
import { declinePreset } from './preset-offer.ts';
import { clearTestPose, useScenario } from './scenario.ts';
import { selectionIn } from './selection.ts';
import { clearTargets } from './tune.ts';
import { resetView, useView } from './view.ts';
import { resetVisibility, useVisibility } from './visibility.ts';

let subscriptions: (() => void)[] = [];

/**
 * Makes this the open document. Autosave and the findings need a browser, so `app/main.tsx` starts them, and they see
 * the new document through the editor's store.
 */
export function load(name: string, doc: VrmDocument): void {
  for (const unsubscribe of subscriptions) unsubscribe();

  // Forget what belonged to the last document.
  dismissAvatarNotices();
  declinePreset();
  clearTargets();
  clearTestPose();
  resetClipping();
  resetFix();
  resetFeels();
  resetCompare();
  resetLooseStrands();
  resetVisibility();
  endHover();

  resetView(doc.rig);
  resetEditor(name, doc);
  restartPlayback();
  subscriptions = followChanges();
}

function followChanges(): (() => void)[] {
  return [
    useEditor.subscribe(({ doc, selection, gesture }, before) => {
      if (selection !== before.selection || doc !== before.doc) endComparing();
      if (selection !== before.selection) {
        clearTargets();
        // A collider has no mesh, so it cannot be edited unseen.
        if (doc && selectionIn(doc.rig).colliders.length > 0) useView.setState({ isBare: false });
      }
      const endsGesture = !gesture && before.gesture && doc !== before.gesture.doc;
      if (endsGesture && doc === before.doc && !usePlayback.getState().playing) syncPlayback();
      if (doc === before.doc) return;
      // A preset's offer, a refusal and what a job reported hold only for the document that they came from.
      declinePreset();
      dismiss('job');
      dismiss('overflow');
      syncPlayback();
      endStaleReview();
    }),
    useVisibility.subscribe(
      ({ muted, solo }, before) => (muted !== before.muted || solo !== before.solo) && syncPlayback(),
    ),
    useView.subscribe(
      ({ runtime, rate }, before) => (runtime !== before.runtime || rate !== before.rate) && syncPlayback(),
    ),
    useScenario.subscribe(syncPlayback),
    useFeels.subscribe(({ compared }, before) => compared !== before.compared && syncPlayback()),
    useCompare.subscribe(({ ghost }, before) => {
      // Marks would hide the difference that a comparison is meant to show.
      if ((ghost === 'off') !== (before.ghost === 'off')) useView.setState({ isBare: ghost !== 'off' });
      syncPlayback();
    }),
  ];
}
