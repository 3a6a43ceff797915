import { describe, expect, it } from 'vitest';
import { responseOf } from '../../src/measure/release.ts';
import { tuneTo } from '../../src/rigging/tune.ts';
import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { multiplyScalar, normalize } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { sampleBytes } from '../support/files.ts';
import { dice, rigFile } from '../support/rigs.ts';

const hanging = (version, lengths, values, direction = [0, -1, 0]) => {
  const nodes = [
    { translation: [0, 1, 0] },
    ...[0, ...lengths].map((size, i) => ({ parent: i, translation: multiplyScalar(direction, size) })),
  ];
  return openDocument(
    rigFile(version, { nodes, springs: [{ nodes: nodes.slice(1).map((_, i) => i + 1), ...values }] }),
  );
};

/** One bone in a plane, by the specification's step, with nothing of Sway in it. */
function pendulum(size, stiffness, drag, rate) {
  let now = [size * Math.sin(Math.PI / 6), size * Math.cos(Math.PI / 6)];
  let before = now;
  return Array.from({ length: 10 * rate }, () => {
    const next = now.map((part, i) => part + (part - before[i]) * (1 - drag) + (i * stiffness) / rate);
    [before, now] = [now, next.map((part) => (part * size) / Math.hypot(...next))];
    return (Math.atan2(now[0], now[1]) * 180) / Math.PI;
  });
}

describe.each(RUNTIME_NAMES)('the release test in %s', (runtime) => {
  it.each([
    [30, 0.47],
    [60, 0.42],
    [144, 0.27],
  ])('settles a 10 cm bone at %i Hz in %f s', (rate, seconds) => {
    const { rig } = hanging('1.0', [0.1], { stiffness: 1, dragForce: 0.1, gravityPower: 0 });
    const response = responseOf(rig, rig.chains[0], runtime, rate);
    expect(response.settleSeconds).toBeCloseTo(seconds, 2);
    expect(response.overshoot).toBeCloseTo(-Math.min(...pendulum(0.1, 1, 0.1, rate)) / 30, 4);
  });

  it('droops a level bone to where stiffness and gravity balance', () => {
    const { rig } = hanging('1.0', [0.1], { stiffness: 1, dragForce: 0.1, gravityPower: 0.5 }, [1, 0, 0]);
    expect(responseOf(rig, rig.chains[0], runtime, 60).droopDegrees).toBeCloseTo((Math.atan(0.5) * 180) / Math.PI, 3);
  });

  it('never settles a bone that nothing pulls back', () => {
    const { rig } = hanging('1.0', [0.1], { stiffness: 0, dragForce: 0.4, gravityPower: 0 });
    expect(responseOf(rig, rig.chains[0], runtime, 60)).toMatchObject({ settleSeconds: null, overshoot: 0 });
  });
});

function tuned(doc, chains, feel, runtime = 'univrm', rate = 60) {
  const result = tuneTo(
    doc,
    chains.map(({ id }) => id),
    feel,
    runtime,
    rate,
  );
  const settings = new Map(settingsOf(doc.rig.chains).map((each) => [each.id, each]));
  return {
    ...result,
    rig: setValues(
      doc,
      result.values.map(([id, values]) => [settings.get(id), values]),
    ).rig,
  };
}

describe('tuning by feel', () => {
  it.each(Array.from({ length: Number(process.env.SWAY_FEEL_SEEDS ?? 30) }, (_, seed) => seed))(
    'lands within a tenth of a feel that other values give (seed %i)',
    (seed) => {
      const { between, below, pick } = dice(seed);
      const [runtime, rate] = [pick([...RUNTIME_NAMES]), pick([30, 60, 144])];
      const lengths = Array.from({ length: 1 + below(6) }, () => between(0.04, 0.12));
      const chainWith = (values) => hanging('1.0', lengths, values, normalize([0.5, -1, 0.3]));
      const model = chainWith({
        stiffness: between(0.2, 2.5),
        dragForce: between(0.08, 0.7),
        gravityPower: between(0, 0.5),
      }).rig;
      const feel = responseOf(model, model.chains[0], runtime, rate);
      const start = chainWith({ stiffness: 1, dragForce: 0.4, gravityPower: 0 });
      const { rig, misses } = tuned(start, start.rig.chains, feel, runtime, rate);
      const reached = responseOf(rig, rig.chains[0], runtime, rate);
      expect(misses).toEqual([]);
      for (const [key, floor] of [
        ['settleSeconds', 0],
        ['overshoot', 0.005],
        ['droopDegrees', 0.3],
      ]) {
        expect(Math.abs(reached[key] - feel[key]), key).toBeLessThanOrEqual(Math.max(0.1001 * feel[key], floor));
      }
    },
  );

  it('keeps the falloff of stiffness along a chain', () => {
    const doc = openDocument(sampleBytes());
    const tail = doc.rig.chains.find(({ name }) => name === 'Tail');
    const falloff = ({ joints }) =>
      joints.map(({ settings }) => settings.values.stiffness / joints[0].settings.values.stiffness);
    const after = tuned(doc, [tail], { settleSeconds: 1.5, overshoot: 0.4, droopDegrees: 15 }).rig.chains.find(
      ({ id }) => id === tail.id,
    );
    expect(after.joints[0].settings.values).not.toEqual(tail.joints[0].settings.values);
    expect(falloff(after)).toEqual(falloff(tail).map((share) => expect.closeTo(share, 5)));
  });

  it('says that a strand which hangs straight down cannot droop', () => {
    const doc = hanging('1.0', [0.1, 0.1], { stiffness: 1, dragForce: 0.4, gravityPower: 0 });
    const { misses } = tuned(doc, doc.rig.chains, { settleSeconds: 0.6, overshoot: 0.3, droopDegrees: 20 });
    expect(misses).toMatchObject([{ reached: { droopDegrees: 0 } }]);
  });
});
