// What is wrong with a file, and the repairs.
import type { RuntimeName } from '../sim/runtimes.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Fill } from '../vrm/wording.ts';

/** One fault, in however many places. Plain data, so that a Worker can send it. */
export interface Finding {
  rule: string;
  /** Names the template of `message`, and is unique among a file's findings. */
  key: string;
  /** `error` means that a major runtime fails to load the file, or produces NaN. */
  severity: 'error' | 'warning' | 'note';
  message: string;
  values: Fill;
  /** The first of `pointers`. */
  pointer: string;
  pointers: string[];
  /** The chains, joints, colliders and groups to select. */
  ids: string[];
  /** A `safe` repair keeps the motion in the chosen runtime, and is part of `fixAll`. */
  repair?: { label: string; safe: boolean };
}

export function findingsOf(_doc: VrmDocument, _runtime: RuntimeName): Finding[] {
  return [];
}

export function repairFinding(doc: VrmDocument, _finding: Finding, _runtime: RuntimeName): VrmDocument {
  return doc;
}

export function fixAll(doc: VrmDocument, _runtime: RuntimeName): VrmDocument {
  return doc;
}
