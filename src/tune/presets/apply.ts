// Applies a preset. Only differences are written, so applying a file's own preset, or one preset twice, changes
// nothing.

import { bodyOf } from '../../sim/body.ts';
import { groupBy } from '../../util/group-by.ts';
import type { Vec3 } from '../../util/math.ts';
import { clamp, normalize, roundToFloat, sub, transformVector } from '../../util/math.ts';
import { spreadOf } from '../../util/statistics.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { separateChains } from '../../vrm/edits/reshape-springs.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { setCenter, setLimits } from '../../vrm/edits/springs.ts';
import { sameJson } from '../../vrm/json.ts';
import type { Chain, Joint, Limit, Rig, Settings, ValueKey, Values } from '../../vrm/rig.ts';
import { indexOf, NUMBER_KEYS, rootOf } from '../../vrm/rig.ts';
import { RANGES } from '../adjust.ts';
import { sampleAt, shareOf } from '../rigging/profile.ts';
import { type Preset, type PresetSpring, toArray } from './format.ts';
import { noteLostEnds, withHelperNodes, withoutExtraListings } from './helper-nodes.ts';
import type { BoneMatch } from './match-bones.ts';
import type { SpringMatch } from './match-springs.ts';
import { matchSprings, withSprings } from './match-springs.ts';
import { isLeftToApps, leavesCenterToApps, limitInFile, roundToMicrometres, valuesInBody } from './space.ts';
import type { WantedGroup } from './wiring.ts';
import { isWired, rewire, wantedGroups } from './wiring.ts';
import type { Note, NoteCode, Noter } from './words.ts';
import { PRESET_NOTES } from './words.ts';

export interface Applied {
  doc: VrmDocument;
  notes: Note[];
  /** The ids of the chains that were matched or created. */
  chains: string[];
}

/** The changes to one chain. What already matches is left out of `values`, and is undefined in the other fields. */
interface Change {
  /** For each object that stores its values. */
  values: Values[];
  center?: number;
  groups?: WantedGroup[];
}

const MOST_ROUNDS = 4;

const nearest = <Value>(list: Value[], index: number, count: number) =>
  list[Math.round(shareOf(index, count) * (list.length - 1))];

function stretched(curve: number[], count: number): number[] {
  return curve.length === count
    ? curve
    : Array.from({ length: count }, (_, i) => roundToFloat(sampleAt(curve, shareOf(i, count))));
}

/** The values in body space, for each joint in 1.0 and for the whole chain in 0.x. */
function valuesFor(rig: Rig, chain: Chain, springs: PresetSpring[], note: Noter): Values[] {
  const count = rig.version === '1.0' ? chain.joints.length : 1;
  const values = Array.from({ length: count }, (): Values => ({}));
  for (const key of NUMBER_KEYS) {
    const curve = springs.flatMap(({ [key]: value, bones }) =>
      value === undefined ? [] : springs.length > 1 ? stretched(toArray(value), bones.length) : toArray(value),
    );
    if (curve.length === 0) continue;
    if (curve.some((value) => value !== clamp(value, ...RANGES[key]))) note('preset.outOfRange', chain.name);
    const isAveraged = rig.version === '0.x' && curve.some((value) => value !== curve[0]);
    if (isAveraged) note('preset.curves', chain.name);
    const line = isAveraged ? [roundToFloat(spreadOf(curve).mean)] : stretched(curve, count);
    for (const [i, each] of values.entries()) each[key] = line[i];
  }
  const pulls = springs.flatMap(({ gravityDir, bones }) =>
    !gravityDir
      ? []
      : springs.length > 1
        ? bones.map((_, i) => nearest(toArray(gravityDir), i, bones.length))
        : toArray(gravityDir),
  );
  if (rig.version === '0.x' && pulls.some((pull) => !sameJson(pull, pulls[0]))) note('preset.curves', chain.name);
  for (const [i, each] of pulls.length > 0 ? values.entries() : []) {
    const { x, y, z } = nearest(pulls, i, count);
    each.gravityDir = [x, y, z];
  }
  return values;
}

/** The values that some app would play differently at the chain's `index`th joint, in the file's space. */
function differing(rig: Rig, { joints }: Chain, index: number, wanted: Values, springs: PresetSpring[]): Values {
  const { settings } = joints[index];
  const now = valuesInBody(rig, settings);
  function needsStating(key: ValueKey): boolean {
    if (!isLeftToApps(rig, settings, key)) return false;
    const lacks = springs.flatMap(({ unstated, bones }) =>
      bones.map((_, i) => nearest(toArray(unstated?.[key]), i, bones.length)),
    );
    return !nearest(lacks, index, joints.length);
  }
  const values: Values = {};
  for (const key of NUMBER_KEYS)
    if (wanted[key] !== undefined && (roundToFloat(wanted[key]) !== now[key] || needsStating(key)))
      values[key] = wanted[key];
  if (
    wanted.gravityDir &&
    (!sameJson(roundToMicrometres(wanted.gravityDir), now.gravityDir) || needsStating('gravityDir'))
  )
    values.gravityDir = transformVector(bodyOf(rig).toFile, wanted.gravityDir).map((value) => value + 0) as Vec3;
  return values;
}

function limitsFor(
  rig: Rig,
  { joints }: Chain,
  springs: PresetSpring[],
  bones: BoneMatch,
): [Joint, Limit | undefined][] {
  const line = springs.flatMap(({ limit, bones: ids, end }) =>
    ids.map((id, i) => ({
      limit: limit === undefined ? undefined : nearest(toArray(limit), i, ids.length),
      axis: normalize(sub(bones.boneOf(ids[i + 1] ?? end ?? id).position, bones.boneOf(id).position)),
    })),
  );
  return joints.flatMap((joint, i): [Joint, Limit | undefined][] => {
    const { limit, axis } = nearest(line, i, joints.length);
    return limit === undefined ? [] : [[joint, limitInFile(rig, joint, limit, axis)]];
  });
}

function changesFor(rig: Rig, preset: Preset, { bones, chains }: SpringMatch, note: Noter): Map<string, Change> {
  const names = new Set([...chains.values()].flatMap(([{ colliderGroups = [] }]) => colliderGroups));
  const wanted = wantedGroups(rig, preset, bones, names, note);
  const changes = new Map<string, Change>();
  for (const [chain, springs] of chains) {
    const [{ center: id, colliderGroups, unstated }, ...joined] = springs;
    for (const spring of joined) note('preset.joined', spring.bones[0]);
    if (rig.version === '0.x' && springs.some(({ limit }) => toArray(limit).some(Boolean)))
      note('preset.limits', chain.name);
    const center = id === null ? -1 : bones.nodeOf(id);
    if (id && center === undefined) note('preset.noCenter', id);
    const groups = colliderGroups?.flatMap((name) => wanted.get(name) ?? []);
    const needsCenter = leavesCenterToApps(rig, chain.spring) && !unstated?.center;
    changes.set(chain.id, {
      values: valuesFor(rig, chain, springs, note).map((values, i) => differing(rig, chain, i, values, springs)),
      center: center === (chain.spring.center ?? -1) && !needsCenter ? undefined : center,
      groups: groups && !isWired(rig, chain.spring, groups) ? groups : undefined,
    });
  }
  return changes;
}

/**
 * Splits the 0.x bone groups whose chains need different values, and re-keys the moved chains' changes by their new
 * ids.
 */
function splitGroups(doc: VrmDocument, changes: Map<string, Change>, note: Noter): VrmDocument {
  const unchanged = JSON.stringify({ values: [{}] });
  const keyOf = ({ id }: Chain) => JSON.stringify(changes.get(id)) ?? unchanged;
  let next = doc;
  for (const [spring, members] of groupBy(doc.rig.chains, (chain) => chain.spring)) {
    // A root that a group repeats is one chain.
    for (const [first, ...repeats] of groupBy(members, rootOf).values()) {
      const change = changes.get(first.id) ?? { values: [{}] };
      for (const { id } of repeats) if (changes.has(first.id) || changes.has(id)) changes.set(id, change);
    }
    const kinds = groupBy(members, keyOf);
    kinds.delete(kinds.has(unchanged) ? unchanged : keyOf(members[0]));
    if (kinds.size > 0) note('preset.split', spring.name);
    for (const leaving of [...kinds.values()].reverse()) {
      const now = indexOf(next.rig).chains;
      const moving = leaving.map(({ id }) => now.get(id) as Chain);
      const { doc: split, select } = separateChains(next, moving);
      const change = changes.get(leaving[0].id) as Change;
      for (const { id } of leaving) changes.delete(id);
      for (const id of select) changes.set(id, change);
      next = split;
    }
  }
  return next;
}

export function applyPreset(original: VrmDocument, preset: Preset): Applied {
  const noted = new Map<NoteCode, Set<string>>();
  const note: Noter = (code, name) => void noted.set(code, (noted.get(code) ?? new Set<string>()).add(name));

  let doc = original;
  let match = matchSprings(doc.rig, preset);
  // Where the preset's springs overlap, one may lie on a chain that another has just made, and add to it.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = doc;
    for (const step of [withoutExtraListings, withSprings, withHelperNodes]) {
      const grown = step(doc, match, note);
      if (!sameJson(grown.json, doc.json)) [doc, match] = [grown, matchSprings(grown.rig, preset)];
    }
    if (doc === before) break;
  }
  noteLostEnds(doc.rig, match, note);

  const { rig } = doc;
  const outcomeOf = (chain: Chain): NoteCode =>
    !match.chains.has(chain)
      ? 'preset.untouched'
      : indexOf(original.rig).chains.has(chain.id)
        ? 'preset.matched'
        : 'preset.created';
  const outcomes = groupBy(rig.chains, outcomeOf);
  for (const {
    bones: [root],
  } of match.lacking)
    note(match.bones.nodeOf(root) === undefined ? 'preset.noBones' : 'preset.taken', root);

  const changes = changesFor(rig, preset, match, note);
  if (rig.version === '0.x') doc = splitGroups(doc, changes, note);
  else
    doc = setLimits(
      doc,
      [...match.chains].flatMap(([chain, springs]) => limitsFor(rig, chain, springs, match.bones)),
    );

  const changed = doc.rig.chains.flatMap((chain) =>
    changes.has(chain.id) ? { chain, ...(changes.get(chain.id) as Change) } : [],
  );
  doc = setValues(
    doc,
    changed.flatMap(({ chain, values }) =>
      values.map((each, i): [Settings, Values] => [chain.joints[i].settings, each]),
    ),
  );
  for (const [center, members] of groupBy(changed, (each) => each.center))
    if (center !== undefined)
      doc = setCenter(
        doc,
        members.map(({ chain }) => chain.spring),
        center,
      );
  doc = rewire(
    doc,
    new Map(changed.flatMap(({ chain, groups }) => (groups ? [[chain.spring.id, groups] as const] : []))),
  );

  const notes = (Object.keys(PRESET_NOTES) as NoteCode[])
    .map((code) => ({ code, names: outcomes.get(code)?.map(({ name }) => name) ?? [...(noted.get(code) ?? [])] }))
    .filter(({ names }) => names.length > 0);
  return {
    doc: sameJson(doc.json, original.json) ? original : doc,
    notes,
    chains: changed.map(({ chain }) => chain.id),
  };
}
