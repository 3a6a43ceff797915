// What is wrong with a file, and the repairs.

import { strandsOf } from '../measure/parts.ts';
import { APPS, type AppName } from '../sim/apps.ts';
import { type RuntimeName, runtimeFor } from '../sim/runtimes.ts';
import { fillTemplate, type TemplateValues } from '../util/template.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { indexOf } from '../vrm/rig.ts';
import { type Check, never, type Place, type Subject } from './check.ts';
import { CHECKS, type FindingKey } from './index.ts';

/** One fault, in however many places. Plain data, so that a Worker can send it. */
export interface Finding {
  rule: string;
  /** Names the template of `message`, and is unique among a file's findings. */
  key: FindingKey;
  /** `error` means that a major runtime fails to load the file, or produces NaN. */
  severity: 'error' | 'warning' | 'note';
  message: string;
  values: TemplateValues;
  /** The first of `pointers`. */
  pointer: string;
  pointers: string[];
  /** The chains, joints, colliders and groups to select. */
  ids: string[];
  /** A `safe` repair keeps the motion in the chosen runtime, and is part of `fixAll`. */
  repair?: { label: string; safe: boolean };
}

export type FindingWords = Record<FindingKey, { message: string; repair?: string }>;

const ENTRIES = Object.entries(CHECKS) as [FindingKey, Check][];
const SEVERITIES = ['error', 'warning', 'note'];
const NAMES_SHOWN = 3;
const LONGEST_NAME = 60;
/** One repair can uncover another fault, as when removing a joint empties its spring. A few passes are enough. */
const MOST_PASSES = 8;

/** The templates of every message and repair label, which `Finding.values` fills. */
export const FINDING_WORDS = Object.fromEntries(
  ENTRIES.map(([key, { message, repair }]) => [key, { message, repair: repair?.label }]),
) as FindingWords;

export function subjectOf(doc: VrmDocument, runtimeName: RuntimeName, app?: AppName): Subject {
  return { doc, app, rig: doc.rig, runtimeName, runtime: runtimeFor(runtimeName, doc.rig.version) };
}

/** Errors first, then warnings, then notes. */
export function findingsOf(doc: VrmDocument, runtime: RuntimeName, app?: AppName): Finding[] {
  const subject = subjectOf(doc, runtime, app);
  const findings = ENTRIES.flatMap(([key, check]): Finding | [] => {
    const places = check.find(subject);
    if (places.length === 0) return [];
    const { refused, repair } = check;
    const severity = app && refused && APPS[app].refuses?.includes(refused) ? 'error' : check.severity;
    const pointers = [...new Set(places.map(({ pointer }) => pointer))];
    // The places of one bone group share one list of ids, so repeated lists are dropped before flattening.
    const ids = [...new Set([...new Set(places.map((place) => place.ids))].flat())];
    const chains = ids.flatMap((id) => indexOf(doc.rig).chains.get(id) ?? []);
    const count = check.countsStrands ? strandsOf(doc.rig, chains).length : pointers.length;
    const values = { count, names: namesOf(places), ...(app && { app: APPS[app].title }), ...check.values?.(places) };
    return {
      rule: key.split('.')[0],
      key,
      severity,
      message: fillTemplate(check.message, values),
      values,
      pointer: pointers[0],
      pointers,
      ids,
      ...(repair && { repair: { label: fillTemplate(repair.label, values), safe: repair.safe(subject, places) } }),
    };
  });
  return findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

function namesOf(places: Place[]): string {
  const names = [...new Set(places.map(({ name }) => name))];
  const shown = names
    .slice(0, NAMES_SHOWN)
    .map((name) => (name.length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME / 2).join('')}…` : name));
  return [...shown, ...(names.length > NAMES_SHOWN ? ['…'] : [])].join(', ');
}

/** Runs the check again before repairing, so it is safe to pass a finding from before other edits. */
export function repairFinding(doc: VrmDocument, finding: Finding, runtime: RuntimeName): VrmDocument {
  const subject = subjectOf(doc, runtime);
  const { find, repair } = CHECKS[finding.key];
  const places = find(subject);
  return repair && places.length > 0 ? repair.apply(subject, places) : doc;
}

/** Applies the safe repairs until none is left. With nothing to repair, it returns the same document. */
export function fixAll(doc: VrmDocument, runtime: RuntimeName): VrmDocument {
  let subject = subjectOf(doc, runtime);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = subject;
    for (const [, { find, repair }] of ENTRIES) {
      if (!repair || repair.safe === never) continue;
      const places = find(subject);
      if (places.length > 0 && repair.safe(subject, places))
        subject = subjectOf(repair.apply(subject, places), runtime);
    }
    if (subject.doc === before.doc) break;
  }
  return subject.doc;
}
