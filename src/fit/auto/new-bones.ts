// Gives bones to the chosen mesh that has none, or too few.

import { responseOf } from '../../measure/release.ts';
import { KINDS } from '../../rigging/feels/parameters.ts';
import { nameFor, withStrand } from '../../rigging/strand/index.ts';
import { chainUnder } from '../../rigging/strand/region.ts';
import { tuneTo } from '../../rigging/tune.ts';
import type { Obstacle } from '../../rigging/words.ts';
import { DEFAULT_RATE, type RuntimeName } from '../../sim/runtimes.ts';
import type { Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { type Chain, type Settings, settingsOf, type Values } from '../../vrm/rig.ts';
import type { ChosenStrands, NewSprings } from './springs.ts';

/** Shorter bones are stiffer at the same values, so the new springs are tuned to swing as the old chain did. */
function withFeelOf(before: VrmDocument, old: Chain, doc: VrmDocument, springs: string[], runtime: RuntimeName) {
  const response = responseOf(before.rig, old, runtime, DEFAULT_RATE);
  if (!response?.settleSeconds) return doc;
  const feel = { ...response, settleSeconds: response.settleSeconds };
  const chains = doc.rig.chains.filter(({ spring }) => springs.includes(spring.id));
  const ids = chains.map(({ id }) => id);
  const tuned = new Map(tuneTo(doc, ids, feel, runtime, DEFAULT_RATE).values);
  const changes = settingsOf(chains).map((each): [Settings, Values] => [each, tuned.get(each.id) ?? {}]);
  return setValues(doc, changes);
}

/** `made` has the springs that still need a feel and colliders. The obstacle is the first that was met. */
export function withNewBones(start: VrmDocument, parts: ChosenStrands[], runtime: RuntimeName) {
  const made: NewSprings = new Map();
  let [doc, obstacle] = [start, undefined as Obstacle | undefined];
  const all = parts.flatMap(({ kind, shapes = [] }) => shapes.map((shape) => ({ kind, shape })));
  // A lock that lies on both a tail and a sheet goes with the tail, and stays with it.
  for (const { kind, shape: whole } of all.sort((a, b) => a.shape.chains - b.shape.chains)) {
    const isFree = (seed: Vec3) => !made.has(chainUnder(doc, seed)?.spring.id ?? '');
    const [shape, title] = [{ ...whole, seeds: whole.seeds.filter(isFree) }, KINDS[kind].name];
    const { springs, replaced, ...result } = withStrand(doc, { name: nameFor(doc, shape, title), ...shape }, title);
    doc = replaced ? withFeelOf(doc, replaced, result.doc, springs, runtime) : result.doc;
    obstacle ??= result.obstacle;
    for (const id of replaced ? [] : springs) made.set(id, kind);
  }
  return { doc, made, obstacle };
}
