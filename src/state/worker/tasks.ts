// The work that is done off the page's thread. Each task takes the document first, and gives plain data.

import type { Take } from '../../sim/take.ts';
import { gapsBetween } from '../../tune/apart.ts';
import { findingsOf } from '../../tune/findings.ts';
import { tuneByFeel } from '../../tune/response/feel.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Patch } from '../../vrm/patch.ts';
import { applyPatch } from '../../vrm/patch.ts';

export const TASKS = {
  findings: findingsOf,
  feel: tuneByFeel,
  gaps: (doc: VrmDocument, take: Take, other: Patch, otherTake: Take) =>
    gapsBetween(doc.rig, take, applyPatch(doc.source, other).rig, otherTake),
};

export type Tasks = typeof TASKS;
