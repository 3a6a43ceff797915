// Constructs a few candidates for each part, and ranks them. Parts hardly affect each other, so each plan that is played
// tries one candidate of every part.

import { USUAL } from '../rigging/skirt/parameters.ts';
import { groupBy, sumBy } from '../util/arrays.ts';
import { clamp } from '../util/math.ts';
import { isSkirtNode } from '../vrm/own-nodes.ts';
import { rootOf } from '../vrm/rig.ts';
import type { Contact } from './contacts.ts';
import { ROUND } from './dances.ts';
import type { Trial } from './evaluator.ts';
import { costOf, isWorse, SKIRT_KEY } from './figures.ts';
import { FIT, SKIRT_VARIANTS, VARIANTS } from './parameters.ts';
import { placeGuards, strandsWith } from './place-guards.ts';
import { changesAnything, type PartPlan, type Plan } from './plan.ts';
import { emptyPlan, play, type Session } from './session.ts';

/** So many dances from this one on, with the user's own motions. */
function trialsOf({ seed, clips }: Session, first: number, count: number): [Trial, number][] {
  // Each seed starts on a whole round, so that its dances hold every phrase equally.
  const dances = Array.from({ length: count }, (_, i): [Trial, number] => [
    { dance: 256 * ROUND * seed + first + i },
    1 / count,
  ]);
  return [
    ...Array.from({ length: clips }, (_, clip): [Trial, number] => [{ clip }, FIT.clipWeight / clips]),
    ...dances,
  ];
}

/** How many trials a search plays. */
export const searchSize = ({ clips }: Pick<Session, 'clips'>) =>
  FIT.rounds * (ROUND + clips) + (VARIANTS.length + 1) * (FIT.comparedDances + clips);

/** Each part with the guards that these contacts call for. Where there is no room for all, the most useful are kept. */
function guarded(session: Session, contacts: Contact[], clearance: number): Plan {
  const { rig, body, mode, mostGuards } = session;
  const offers = session.parts.map(({ roots }) => {
    // The chains of a 0.x bone group share its colliders, and splitting it changes more than colliders.
    const chains = mode === 'colliders' ? rig.chains : rig.chains.filter((chain) => roots.includes(rootOf(chain)));
    const tied = [...groupBy(chains, (chain) => (mode === 'colliders' ? chain.spring : rootOf(chain))).values()];
    const strands = tied.map((own) => strandsWith(rig, own.map(rootOf)));
    return placeGuards(
      rig,
      body,
      strands,
      contacts.filter(({ root }) => roots.includes(root)),
      clearance,
    );
  });
  const kept = new Set(
    offers
      .flat()
      .sort((a, b) => b.gain - a.gain)
      .slice(0, mostGuards),
  );
  return session.parts.map(({ roots, isSleeve, feel }, i) => {
    const guards = offers[i].filter((offer) => kept.has(offer)).map(({ gain: _, ...guard }) => guard);
    return {
      roots,
      guards,
      tuning: isSleeve && !feel && guards.length > 0 && mode !== 'colliders' ? FIT.sleeve : undefined,
    };
  });
}

/** What was known after a round: all the contacts so far, and the guards that they call for. */
interface Round {
  contacts: Contact[];
  plan: Plan;
}

/** Plays new dances in each round, with the guards of the last. */
async function learn(session: Session, first: Contact[]): Promise<Round[]> {
  const roundWith = (contacts: Contact[]) => ({ contacts, plan: guarded(session, contacts, FIT.clearance) });
  const rounds = [roundWith(first)];
  for (let round = 0; round < FIT.rounds; round++) {
    const { plan, contacts: known } = rounds[round];
    const { contacts } = await play(session, plan, trialsOf(session, FIT.comparedDances + ROUND * round, ROUND));
    rounds.push(roundWith([...known.map((each) => ({ ...each, weight: FIT.fading * each.weight })), ...contacts]));
  }
  return rounds;
}

/** Guards take some swing away, and less stiffness gives it back. A part that is still out of bounds is left as it was. */
async function withFeelKept(session: Session, start: Plan): Promise<Plan> {
  const [least, most] = FIT.swingRange;
  let plan = start;
  for (let turn = 0; ; turn++) {
    const swings = await session.pool.swing(plan);
    const next = plan.map((part, i): PartPlan => {
      const { was, is, shift, vertices } = swings[session.parts[i].key];
      const isSkirt = session.parts[i].key === SKIRT_KEY;
      const low = Math.min(least * was - FIT.unseenSwing, isSkirt ? FIT.enoughSwing : Infinity);
      const high = isSkirt && part.recipe ? Infinity : most * was + FIT.unseenSwing;
      // Sleeves are only at rest in a T-pose, so only their share of all the cloth's shift counts.
      const share = session.parts[i].isSleeve ? vertices / sumBy(Object.values(swings), (each) => each.vertices) : 1;
      const isShifted = share * shift > FIT.allowedShift;
      if (is >= low && is <= high && !isShifted) return part;
      if (turn === FIT.softenings || session.mode === 'colliders' || session.parts[i].feel || isShifted)
        return { roots: part.roots, guards: [] };
      const factor = clamp(is < low ? is / (FIT.swingMargin * low) : (FIT.swingMargin * is) / high, 0.5, 2);
      return { ...part, tuning: { ...part.tuning, stiffness: factor * (part.tuning?.stiffness ?? 1) } };
    });
    if (next.every((part, i) => part === plan[i] || !changesAnything(part))) return next;
    plan = next;
  }
}

function candidate(session: Session, rounds: Round[], index: number): Plan {
  const { roundsBack, clearance, tuning } = VARIANTS[index];
  const { contacts, plan } = rounds[Math.max(0, rounds.length - 1 - roundsBack)];
  const mayTune = session.mode !== 'colliders';
  return (mayTune ? plan : guarded(session, contacts, clearance)).map((part, i) => {
    const [{ recipe }, { feel }] = [session, session.parts[i]];
    const variant = SKIRT_VARIANTS[index];
    if (!recipe || !variant || session.parts[i].key !== SKIRT_KEY)
      return {
        ...part,
        tuning:
          mayTune && !feel && part.guards.length > 0 && index < VARIANTS.length - 1
            ? (part.tuning ?? tuning)
            : undefined,
      };
    // A hem that Sway has built stays one. The author's chains may give way to either kind.
    const isHem =
      recipe.hemOnly && (variant.keepsHem || part.roots.some((root) => isSkirtNode(session.rig.skeleton, root)));
    const { hemOnly: _, ...fromHips } = recipe;
    const changes = recipe.front === USUAL.long.front ? variant.long : variant.short;
    return {
      roots: part.roots,
      guards: [],
      recipe: isHem ? recipe : { ...fromHips, ...changes },
      feel,
      tuning: feel ? undefined : variant.tuning,
    };
  });
}

/** The author's values are changed only where that gains something. A sleeve with no weight stands out like a wing. */
const handicapOf = ({ tuning }: PartPlan, isSleeve: boolean) =>
  isSleeve ? (tuning?.gravity ? 1 : FIT.weightlessSleeve) : tuning ? 1 + FIT.leastRemoved : 1;

/** For each part, the candidates that beat it as it came, from the best down. Nothing if the avatar hardly clips. */
export async function search(session: Session): Promise<PartPlan[][] | undefined> {
  const trials = trialsOf(session, 0, FIT.comparedDances);
  const before = await play(session, emptyPlan(session), trials);
  if (before.parts.every((figures) => costOf({ ...figures, arm: 0 }) < FIT.leastCut)) return undefined;
  const rounds = await learn(session, before.contacts);
  const tried = await Promise.all(
    VARIANTS.map(async (_, index) => {
      const plan = await withFeelKept(session, candidate(session, rounds, index));
      return { plan, parts: (await play(session, plan, trials)).parts };
    }),
  );
  return before.parts.map((was, i) =>
    tried
      .map(({ plan, parts }) => ({ part: plan[i], is: parts[i] }))
      .filter(({ part, is }) => changesAnything(part) && !isWorse(was, is, true))
      .filter(({ is }) => costOf(is) < (1 - FIT.leastRemoved) * costOf(was) - FIT.leastCut)
      .map(({ part, is }) => ({ part, cost: costOf(is) * handicapOf(part, session.parts[i].isSleeve) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ part }) => part),
  );
}
