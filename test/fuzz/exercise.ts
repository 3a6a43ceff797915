// Does to a file what the page and the commands do, and says what went wrong.

import assert from 'node:assert/strict';
import { createContext, Script } from 'node:vm';
import { itemChanges } from '../../src/changes/index.ts';
import { findingsOf, fixAll } from '../../src/checks/findings.ts';
import { findClipping } from '../../src/measure/clipping/report.ts';
import { partsOf } from '../../src/measure/parts.ts';
import { responseOf } from '../../src/measure/release.ts';
import { applyPreset } from '../../src/presets/apply.ts';
import { tuningOf } from '../../src/presets/capture.ts';
import { addColliders } from '../../src/rigging/colliders.ts';
import { canSwing, makeSprings } from '../../src/rigging/make-springs.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { MOTION_NAMES, motionOf } from '../../src/sim/motions/index.ts';
import type { Motion } from '../../src/sim/motions/motion.ts';
import { sway } from '../../src/sim/motions/sway.ts';
import { restPose } from '../../src/sim/pose.ts';
import { RUNTIME_NAMES, type RuntimeName, runtimeFor } from '../../src/sim/runtimes.ts';
import { Simulation } from '../../src/sim/simulation.ts';
import { sumBy } from '../../src/util/arrays.ts';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument, type VrmDocument } from '../../src/vrm/document.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { VrmError } from '../../src/vrm/errors.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { extrasOf } from '../../src/vrm/extras.ts';
import { sameJson } from '../../src/vrm/json.ts';
import { readMeta } from '../../src/vrm/meta.ts';
import { applyPatch, patchOf } from '../../src/vrm/patch.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { sameBytes } from '../support/files.ts';
import { vroidRig } from '../support/rigs.ts';

/** A file takes some milliseconds, so this is a hang even on a busy machine. */
const HANG_MILLISECONDS = 20_000;
/** Few, but each simulation starts with two seconds of warm-up. */
const STEPS_A_SECOND = 10;

export type Outcome = { kind: 'opened' | 'refused' } | { kind: 'fault'; stage: string; error: unknown };

// Only a script's time limit can stop a loop that never yields.
const timed = new Script('work()');
const context = createContext();

/** Only opening may refuse a file. */
function attempt<Opened>(
  open: () => Opened,
  stages: Record<string, (opened: Opened, runtime: RuntimeName) => void>,
  runtime: RuntimeName,
): Outcome {
  let stage = 'open';
  context.work = () => {
    const opened = open();
    for (const [name, check] of Object.entries(stages)) {
      stage = name;
      check(opened, runtime);
    }
  };
  try {
    timed.runInContext(context, { timeout: HANG_MILLISECONDS });
    return { kind: 'opened' };
  } catch (error) {
    return stage === 'open' && error instanceof VrmError ? { kind: 'refused' } : { kind: 'fault', stage, error };
  }
}

export const exercise = (bytes: Uint8Array, runtime: RuntimeName) =>
  attempt(() => openDocument(bytes), STAGES, runtime);

export const exerciseClip = (bytes: Uint8Array, runtime: RuntimeName) =>
  attempt(() => motionOf(bytes), { play }, runtime);

const DANCER = openDocument(vroidRig('0.x', 8)).rig;

function play(motion: Motion, runtime: RuntimeName): void {
  assert(motion.duration > 0 && Number.isFinite(motion.duration), 'the clip has no length');
  const simulation = new Simulation(DANCER, { runtime, rate: STEPS_A_SECOND, motion });
  while (simulation.frame < 2 * STEPS_A_SECOND) {
    simulation.step();
    assert(simulation.pose.every(Number.isFinite), 'the pose is not finite');
  }
}

const exported = (doc: VrmDocument) => concatBytes(exportDocument(doc));

/** The export and the autosave of an edited document both hold just what it holds. */
function checkSaved(doc: VrmDocument): void {
  const bytes = exported(doc);
  const reopened = openDocument(bytes);
  if (!sameJson(doc.json, doc.source.json)) assert.deepEqual(reopened.source.container.faults, []);
  assert(sameJson(reopened.json, doc.json), 'the export reopens as another document');
  const restored = applyPatch(doc.source, structuredClone(patchOf(doc)));
  assert(sameBytes(exported(restored), bytes), 'the autosave restores another document');
}

const STAGES: Record<string, (doc: VrmDocument, runtime: RuntimeName) => void> = {
  export(doc) {
    assert(sameBytes(exported(doc), doc.source.bytes), 'an unedited export differs from the file');
  },
  describe(doc) {
    readMeta(doc.source);
    extrasOf(doc);
    partsOf(doc.rig);
  },
  edit(doc) {
    const values = { dragForce: 0.875, hitRadius: undefined };
    const edited = setValues(
      doc,
      settingsOf(doc.rig.chains).map((settings) => [settings, values]),
    );
    itemChanges(edited);
    checkSaved(edited);
  },
  simulate({ rig }) {
    for (const runtime of RUNTIME_NAMES) {
      const { pose } = new Simulation(rig, { runtime, rate: STEPS_A_SECOND, motion: sway });
      assert(pose.every(Number.isFinite), `the pose is not finite in ${runtime}`);
    }
  },
  move({ rig }) {
    const pose = restPose(rig.skeleton);
    for (const name of MOTION_NAMES) {
      motionOf(name).pose(bodyOf(rig), 1.2, pose);
      assert(pose.every(Number.isFinite), `the pose is not finite in ${name}`);
    }
  },
  measure(doc, runtime) {
    const { rig } = doc;
    const response = rig.chains[0] && responseOf(rig, rig.chains[0], runtime, STEPS_A_SECOND);
    const scenarios = [{ runtime, rate: STEPS_A_SECOND, motion: 'nod' as const }];
    const mean = sumBy(findClipping(doc, scenarios).cuts, (cut) => cut.mean);
    assert(![mean, response?.overshoot, response?.droopDegrees].some(Number.isNaN), 'a figure is NaN');
  },
  rig(doc, runtime) {
    const { skeleton, springs, version } = doc.rig;
    const free = [...skeleton.nodes.keys()].filter((node) => canSwing(doc, node));
    const added = addColliders(doc, skeleton.order.slice(-1), springs, runtimeFor(runtime, version)).doc;
    const made = makeSprings(added, free.slice(0, 1)).doc;
    itemChanges(made);
    checkSaved(made);
  },
  preset(doc) {
    if (settingsOf(doc.rig.chains).length > 0) checkSaved(applyPreset(doc, tuningOf(doc)).doc);
  },
  check(doc, runtime) {
    for (const { rule, values } of findingsOf(doc, runtime)) {
      assert(!Object.values(values).some(Number.isNaN), `${rule} reports NaN`);
    }
  },
  fix(doc, runtime) {
    const fixed = fixAll(doc, runtime);
    if (fixed === doc) return;
    itemChanges(fixed);
    checkSaved(fixed);
    assert(sameJson(fixAll(fixed, runtime).json, fixed.json), 'a second fix changes the file');
  },
};
