// Applies a preset. Only differences are written, so applying a file's own preset, or one preset twice, changes
// nothing.

import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { separateChains } from '../vrm/edits/reshape-springs.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import { setCenter, setLimits } from '../vrm/edits/springs.ts';
import { isReleased } from '../vrm/handlers/handler.ts';
import { extensionOf, sameJson } from '../vrm/json.ts';
import type { Chain, Rig, Settings, Values } from '../vrm/rig.ts';
import { indexOf, rootOf } from '../vrm/rig.ts';
import { carriersIn } from './carriers.ts';
import { type Preset, toArray } from './format.ts';
import { noteLostEnds, withHelperNodes, withoutExtraListings } from './helper-nodes.ts';
import { noteOtherBones, withJoints } from './joints.ts';
import type { SpringMatch } from './match-springs.ts';
import { matchSprings } from './match-springs.ts';
import { withSprings } from './new-springs.ts';
import { withRecipes } from './recipes.ts';
import { sizedFor } from './size.ts';
import { leavesCenterToApps } from './space.ts';
import { limitsFor, valuesFor } from './values.ts';
import { type WantedGroup, wantedGroups } from './wanted-groups.ts';
import { isWired, rewire } from './wiring.ts';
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

/** Each round adds the springs, joints and nodes that the last one made possible. This bounds a preset that never settles. */
const MOST_ROUNDS = 8;

const WHY_UNMATCHED: NoteCode[] = ['preset.notRebuilt', 'preset.noNewBones', 'preset.noBones', 'preset.taken'];

function changesFor(rig: Rig, preset: Preset, match: SpringMatch, note: Noter): Map<string, Change> {
  const { bones, chains } = match;
  const [groupsFor, carrierOf] = [wantedGroups(rig, preset, bones, note), carriersIn(rig, preset, bones)];
  const changes = new Map<string, Change>();
  for (const [chain, springs] of chains) {
    const [{ center: id, colliderGroups, unstated }, ...joined] = springs;
    for (const spring of joined) {
      const overlaps = springs.some((other) => other !== spring && other.bones.some((id) => spring.bones.includes(id)));
      note(overlaps ? 'preset.drivenTwice' : 'preset.joined', spring.bones[0]);
    }
    if (rig.version === '0.x' && springs.some(({ limit }) => toArray(limit).some(Boolean)))
      note('preset.limits', chain.name);
    const carrier = id ? carrierOf(id) : undefined;
    const center = id === null ? -1 : carrier?.skipsJoint ? undefined : carrier?.node;
    if (id && center === undefined) note('preset.noCenter', id);
    const own = chain.spring.center ?? -1;
    if (own >= 0 && center !== undefined && center !== own)
      note(center < 0 ? 'preset.centerCleared' : 'preset.centerMoved', chain.name);
    const groups = colliderGroups && groupsFor(chain.spring, colliderGroups);
    const needsCenter = leavesCenterToApps(rig, chain.spring) && !unstated?.center;
    changes.set(chain.id, {
      values: valuesFor(rig, chain, match, note),
      center: center === own && !needsCenter ? undefined : center,
      groups: groups && !isWired(rig, chain.spring, groups) ? groups : undefined,
    });
  }
  return changes;
}

/** Splits the 0.x bone groups whose chains need different values. */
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
      next = separateChains(next, moving);
    }
  }
  return next;
}

function isUnreadByThreeVrm({ json, rig }: VrmDocument): boolean {
  const name = rig.version === '1.0' ? 'VRMC_springBone' : 'VRM';
  const isUnlisted = Array.isArray(json.extensionsUsed) && !json.extensionsUsed.includes(name);
  return isUnlisted || (rig.version === '1.0' && !isReleased(extensionOf(json, name)?.specVersion));
}

export function applyPreset(original: VrmDocument, given: Preset): Applied {
  const noted = new Map<NoteCode, Set<string>>();
  const note: Noter = (code, name) => void noted.set(code, (noted.get(code) ?? new Set<string>()).add(name));

  const rebuilt = withRecipes(original, given, note);
  const preset = sizedFor(rebuilt.doc.rig, rebuilt.preset, note);
  let { doc } = rebuilt;
  let match = matchSprings(doc.rig, preset);
  // Where the preset's springs overlap, one may lie on a chain that another has just made, and add to it.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = doc;
    for (const step of [withoutExtraListings, withJoints, withSprings, withHelperNodes]) {
      const grown = step(doc, match, note);
      if (!sameJson(grown.json, doc.json)) [doc, match] = [grown, matchSprings(grown.rig, preset)];
    }
    if (doc === before) break;
  }
  noteLostEnds(doc.rig, match, note);
  noteOtherBones(doc, match, note);

  const { rig } = doc;
  const outcomeOf = (chain: Chain): NoteCode =>
    !match.chains.has(chain)
      ? 'preset.untouched'
      : indexOf(rebuilt.doc.rig).chains.has(chain.id)
        ? 'preset.matched'
        : 'preset.created';
  const outcomes = groupBy(rig.chains, outcomeOf);
  for (const root of match.lacking.map(({ bones }) => bones[0]))
    note(match.bones.nodeOf(root) === undefined ? 'preset.noBones' : 'preset.taken', root);

  const changes = changesFor(rig, preset, match, note);
  if (rig.version === '0.x') doc = splitGroups(doc, changes, note);
  else
    doc = setLimits(
      doc,
      [...match.chains.keys()].flatMap((chain) => limitsFor(rig, chain, match, note)),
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
    note,
  );

  // What would have been done to the springs that match is not done where none does.
  if (changed.length === 0) for (const code of noted.keys()) if (!WHY_UNMATCHED.includes(code)) noted.delete(code);
  if (changed.length > 0 && isUnreadByThreeVrm(doc)) note('preset.unread', 'three-vrm');

  const notes = (Object.keys(PRESET_NOTES) as NoteCode[])
    .map((code) => ({ code, names: outcomes.get(code)?.map(({ name }) => name) ?? [...(noted.get(code) ?? [])] }))
    .filter(({ names }) => names.length > 0);
  return {
    doc: sameJson(doc.json, original.json) ? original : doc,
    notes,
    chains: changed.map(({ chain }) => chain.id),
  };
}
