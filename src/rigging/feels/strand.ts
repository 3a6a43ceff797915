// Works out one strand's values for a feel: the weight that its shape allows, the drag that settles it in time, and the
// force that gives its bounce.

import { boneLength, chainLength, sharesAlong } from '../../measure/chain-length.ts';
import { tailAtRest, tipJoint } from '../../measure/driving-joints.ts';
import { ReleaseTest, type ValuesOf } from '../../measure/release.ts';
import { bodyOf } from '../../sim/body.ts';
import { smoothRamp } from '../../sim/motions/curves.ts';
import { DEFAULT_RATE, effectiveValues, type RuntimeName, runtimeFor } from '../../sim/runtimes.ts';
import { spreadOf } from '../../util/arrays.ts';
import { bisect, clamp, distance, normalize, positionOf, sub, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { isSkirtNode } from '../../vrm/own-nodes.ts';
import { type Chain, indexOf, type Joint, type Rig, rootOf, type Values } from '../../vrm/rig.ts';
import { bodyBones, restWorld } from '../../vrm/skeleton.ts';
import { FEEL, FEELS, type Feel, KINDS, type StrandKind } from './parameters.ts';

/** One joint's gravity, in stiffnesses. */
interface Weight {
  ratio: number;
  gravityDir: Vec3;
}

const DOWN: Vec3 = [0, -1, 0];
const placeOf = ({ skeleton }: Rig, node: number) => positionOf(restWorld(skeleton)[node]);

/** From 1 for a bone that was modelled straight down, to 0 for one that stands out. */
export const hangOf = (rig: Rig, joint: Joint) =>
  smoothRamp(-normalize(sub(tailAtRest(rig, joint), placeOf(rig, joint.node)))[1], ...FEEL.hangs);

/** From 0 for a strand that starts low on the head or below it, to 1 for one that is tied at the crown. */
export function tieOf(rig: Rig, chain: Chain): number {
  const body = bodyOf(rig);
  return smoothRamp(
    (body.placeOf(rootOf(chain))[1] - (body.positionOf('head')?.[1] ?? Infinity)) / body.headMetre,
    ...FEEL.tied,
  );
}

function targetOf(rig: Rig, chain: Chain, kind: StrandKind, { name, strength: chosen }: Feel) {
  // A rebuilt skirt lies on its guards by its stiffness, and bunches up above them without it.
  const isGuarded = isSkirtNode(rig.skeleton, rootOf(chain));
  const strength = kind === 'bust' || kind === 'ears' || isGuarded ? FEEL.restrained * chosen : chosen;
  const [own, { slower, bounce, weight, lift }, length] = [KINDS[kind], FEELS[name], chainLength(rig, chain)];
  const size = clamp(length / bodyOf(rig).headMetre / own.length || 1, 0.1, 10);
  const reach = sub(tailAtRest(rig, tipJoint(chain) as Joint), placeOf(rig, rootOf(chain)));
  const isHair = /bangs|Hair|[tT]ail$/.test(kind) && kind !== 'tail';
  const isBun = isHair && (reach[1] > -length / 4 || (chain.joints.length === 1 && kind !== 'bangs'));
  const isLaid = isGuarded && bodyBones(rig.skeleton)[rootOf(chain)] === 'hips';
  const form = isBun || isLaid || Math.hypot(...reach) < FEEL.straight * length ? FEEL.holdsForm : 1;
  const fall = (FEEL.fall * bodyOf(rig).metre * (1 + tieOf(rig, chain))) / lift;
  return {
    seconds: own.seconds * size ** FEEL.slowing * form * (name === 'natural' ? chosen : slower ** strength),
    overshoot: clamp(own.overshoot + strength * bounce, 0.02, 1.1),
    weight: kind === 'bust' ? 0 : weight * strength,
    fall: size * own.length > FEEL.short && reach[1] < -length / 2 ? fall : 0,
  };
}

function weightsIn({ joints }: Chain, rig: Rig, runtime: RuntimeName): Weight[] {
  return joints.map(({ settings }) => {
    const { stiffness, gravityPower, gravityDir } = effectiveValues(settings.values, runtimeFor(runtime, rig.version));
    const ratio = gravityPower > 0 && Math.hypot(...gravityDir) > 0 ? gravityPower / Math.max(stiffness, 0) : 0;
    return { ratio: Math.min(ratio, FEEL.mostWeight), gravityDir: ratio > 0 ? gravityDir : DOWN };
  });
}

/** For each of the chain's joints. In 0.x they are all the same. */
export function feelValues(
  doc: VrmDocument,
  chain: Chain,
  kind: StrandKind,
  feel: Feel,
  runtime: RuntimeName,
): Values[] {
  const { rig, source } = doc;
  const [{ joints }, target, isCurved] = [chain, targetOf(rig, chain, kind, feel), rig.version === '1.0'];
  const test = new ReleaseTest(rig, chain, runtime, DEFAULT_RATE);
  const shares = sharesAlong(chain);
  const valuesWith = (weights: Weight[], pull: number, dragForce: number): ValuesOf => {
    const force = (pull * test.unitPull) / (1 + spreadOf(weights.map(({ ratio }) => ratio)).mean);
    return (own, i) => {
      const stiffness = force * (isCurved ? 1 - (1 - FEEL.tip) * shares[i] : 1);
      return {
        ...own,
        stiffness,
        dragForce,
        gravityPower: stiffness * weights[i].ratio,
        gravityDir: weights[i].gravityDir,
      };
    };
  };
  // The resting shape depends on the weights alone.
  function shapeWith(weights: Weight[]): Vec3[] {
    test.settle(valuesWith(weights, 0.2, 0));
    return test.tails();
  }
  const opened = indexOf(source.rig).chains.get(chain.id);
  function shiftBetween(a: Vec3[], b: Vec3[]): number {
    const { mean, max } = spreadOf(a.map((tail, i) => distance(tail, b[i]) / bodyOf(rig).metre));
    return opened ? mean / FEEL.shift : max / FEEL.newShift;
  }

  // The style is the file's own, so that one feel after another cannot wear it away, unless the user has changed it.
  const present = weightsIn(chain, rig, runtime);
  const filed =
    opened?.joints.length === joints.length
      ? weightsIn(opened, source.rig, runtime)
      : joints.map(() => ({ ratio: 0, gravityDir: DOWN }));
  const [now, first] = [shapeWith(present), shapeWith(filed)];
  const [base, style] = shiftBetween(now, first) < 1.2 ? [filed, first] : [present, now];

  const hangs = joints.map((joint) => (isCurved ? hangOf(rig, joint) : 1));
  const weightsAt = (share: number) =>
    base.map(({ ratio, gravityDir }, i): Weight => {
      const [from, to] = [ratio, gravityDir[1] < -0.9 ? target.weight : ratio].map((each) => each / (1 + each));
      const part = from + share * hangs[i] * (to - from);
      return { ratio: part / (1 - part), gravityDir };
    });
  const excess = (share: number) => shiftBetween(shapeWith(weightsAt(share)), style) - 1;
  const weights = weightsAt(excess(1) > 0 ? bisect((root) => excess(root ** 2), 0, 1, 6) ** 2 * 0.9 : 1);

  const bones = chainLength(rig, chain) / spreadOf(joints.map((joint) => boneLength(rig, joint))).mean;
  shapeWith(weights);
  const overshootAt = (pull: number, drag: number) =>
    test.release(valuesWith(weights, pull, drag), 2 * target.seconds + 0.3).overshoot;
  const [thin, thick] = FEEL.drags.map(Math.log);
  const dragAt = (pull: number) =>
    Math.exp(bisect((log) => target.overshoot - overshootAt(pull, Math.exp(log)), thin, thick, 7));
  const wanted = Math.min((FEEL.pull * bones ** FEEL.moreBones) / target.seconds ** 2, FEEL.mostPull);
  // For the same bounce, drag grows more slowly than the pull. So a stronger pull is lifted less.
  const spare = (log: number) => Math.exp(log) * test.unitPull - target.fall * bones * dragAt(Math.exp(log));
  const [least, most] = [wanted, FEEL.mostPull].map(Math.log);
  let pull = target.fall > 0 && spare(least) < 0 ? Math.exp(bisect(spare, least, most, 4)) : wanted;
  let drag = dragAt(pull);
  // A strand that is too slack whips, and then a little more drag or less changes its bounce wholly.
  const whips = () => overshootAt(pull, 0.9 * drag) - overshootAt(pull, 1.1 * drag) > FEEL.whips;
  while (1.5 * pull < FEEL.mostPull && whips()) {
    pull *= 1.5;
    drag = dragAt(pull);
  }
  const valuesOf = valuesWith(weights, pull, drag);
  return joints.map((_, i) => {
    const { stiffness, dragForce, gravityPower, gravityDir } = valuesOf({} as Required<Values>, i);
    const rounded = (value: number) => Number(value.toPrecision(3));
    const values = {
      stiffness: rounded(stiffness),
      dragForce: rounded(dragForce),
      gravityPower: rounded(gravityPower),
    };
    return gravityPower > 0 ? { ...values, gravityDir } : values;
  });
}
