import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { anatomyOf } from '../../measure/clipping/anatomy.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import {
  type ClippingReport,
  joinReports,
  meanOf,
  measureRecording,
  movingMotions,
  recordScenario,
  stretchOf,
  worstOf,
} from '../../measure/clipping/report.ts';
import { LIMIT_WORDS } from '../../measure/clipping/words.ts';
import { drivingJoints } from '../../measure/driving-joints.ts';
import { responseOf } from '../../measure/release.ts';
import { MOTION_NAMES } from '../../sim/motions/index.ts';
import type { Recording } from '../../sim/recording.ts';
import { Replay } from '../../sim/replay.ts';
import { DEFAULT_RATE, RATES, type RuntimeName } from '../../sim/runtimes.ts';
import type { Scenario } from '../../sim/scenario.ts';
import { groupBy, sumBy } from '../../util/arrays.ts';
import { fillTemplate } from '../../util/template.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { missingBuffers } from '../../vrm/resources.ts';
import { MOTION_FILES, motionNamed } from '../motions.ts';
import { AVATAR_FILE, examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { listed, print, printJson, printMessage, printProgress } from '../terminal.ts';
import { unmovedBones, unmovedRemark } from '../unmoved.ts';

interface Options {
  motion?: string;
  rate: string;
  runtime: RuntimeName;
  json?: boolean;
}

export function addMeasure(program: Command): void {
  program
    .command('measure')
    .description('measure how each spring settles, bounces and clips')
    .argument('<file>', AVATAR_FILE)
    .option(
      '--motion <name or file>',
      `what to measure clipping in: ${MOTION_FILES}, or one of ${MOTION_NAMES.join(', ')} (default: those that suit the avatar, apart from talk and rest)`,
    )
    .addOption(
      new Option('--rate <hz>', 'steps a second')
        .choices(RATES.map(String))
        .default(String(DEFAULT_RATE), String(DEFAULT_RATE)),
    )
    .addOption(runtimeOption())
    .option('--json', 'print the figures as JSON')
    .addHelpText(
      'after',
      examples(
        'measure avatar.vrm',
        'measure avatar.vrm --motion run --rate 144',
        'measure avatar.vrm --motion dance.vrma --json',
      ),
    )
    .action(measure);
}

async function measure(file: string, { runtime, json, ...options }: Options): Promise<void> {
  const rate = Number(options.rate);
  const doc = await readAvatar(file);
  const { rig } = doc;
  const motions = options.motion === undefined ? movingMotions(rig) : [await motionNamed(options.motion, rig)];
  const scenarios = motions.map((motion) => ({ runtime, rate, motion }));
  const clipping = clippingWithProgress(doc, scenarios);
  const measured = clipping.limit !== 'partial';
  const rows = measureChains(doc, scenarios, clipping);
  const remark = remarkOn(doc, clipping);
  if (rows.length > 0) printMessage(...(measured || json ? remark : []), ...unmovedRemark(rig));

  if (json) {
    const springs = rows.map(({ figures }) => figures);
    printJson({
      runtime,
      rate,
      measured,
      notMeasured: measured ? null : remark[0],
      unmovedBones: unmovedBones(rig),
      springs,
    });
    return;
  }
  const motionNames = motions.map((motion) => options.motion ?? String(motion));
  print(`${basename(file)}: played like ${runtime} at ${rate} Hz`, '', ...table(rows, motionNames));
  const summary = measured ? totals(clipping) : remark;
  if (summary.length > 0) print('', ...summary);
}

function clippingWithProgress(doc: VrmDocument, scenarios: Scenario[]): ClippingReport {
  const recordings = scenarios.map((scenario) => recordScenario(doc.rig, scenario));
  const total = sumBy(recordings, ({ samples }) => samples);
  let done = 0;
  function* reported(steps: Recording['steps']) {
    for (const step of steps) {
      if (step.isMeasured) printProgress(`Measuring… ${Math.floor((100 * done++) / total)}%`);
      yield step;
    }
  }
  return joinReports(
    recordings.map((recording, i) =>
      measureRecording(anatomyOf(doc), new Replay(doc.rig, scenarios[i].runtime), {
        ...recording,
        steps: reported(recording.steps),
      }),
    ),
  );
}

const rounded = (value: number, digits: number) => Number(value.toFixed(digits));

/** For each chain that swings, its public figures, and the moment of its longest visible cut. */
function measureChains(doc: VrmDocument, scenarios: Scenario[], { cuts, limit }: ClippingReport) {
  const { rig } = doc;
  const [{ runtime, rate }] = scenarios;
  const cloth = anatomyOf(doc).joints;
  const cutsOf = groupBy(cuts, ({ node }) => drivingJoints(rig)[node]?.chain);
  const chainsOf = groupBy(rig.chains, ({ spring }) => spring);

  return rig.chains.flatMap((chain) => {
    const response = responseOf(rig, chain, runtime, rate);
    if (!response) return [];
    const own = cutsOf.get(chain) ?? [];
    const countsAsBody = limit !== 'partial' && chain.joints.every(({ node }) => !cloth.has(node));
    const cutOf = (kind: 'body' | 'arm') =>
      limit === 'partial' || countsAsBody ? null : rounded(meanOf(own, kind), 2);
    const figures = {
      name: rig.version === '0.x' && chainsOf.get(chain.spring)?.length === 1 ? chain.spring.name : chain.name,
      pointer: chain.pointer,
      settleSeconds: response.settleSeconds && rounded(response.settleSeconds, 4),
      overshoot: rounded(response.overshoot, 4),
      droopDegrees: rounded(response.droopDegrees, 2),
      visibleCm: cutOf('body'),
      armsCm: cutOf('arm'),
      countsAsBody,
    };
    return { figures, worst: worstOf(own.filter(({ kind }) => kind === 'body')) };
  });
}

/** A line on why clipping is not measured or cannot happen, or none. */
function remarkOn(doc: VrmDocument, { limit, unread = [] }: ClippingReport): string[] {
  const missing = limit === 'partial' ? missingBuffers(doc.source) : [];
  if (missing.length === 0) return limit ? [fillTemplate(LIMIT_WORDS[limit], { names: listed(unread) })] : [];
  return [
    `Clipping is not measured, as the meshes are in a file that is missing: ${listed(missing)}. Put it beside the avatar.`,
  ];
}

function table(rows: ReturnType<typeof measureChains>, motionNames: string[]): string[] {
  if (rows.length === 0) return ['Nothing in this avatar swings.'];
  const line = (cells: string[], name: string) => `${cells.map((cell) => cell.padStart(10)).join('')}  ${name}`;
  const lines = rows.map(({ figures, worst }) => {
    const { name, settleSeconds, overshoot, droopDegrees, visibleCm, armsCm, countsAsBody } = figures;
    const cells = [
      settleSeconds === null ? 'never' : `${settleSeconds.toFixed(2)} s`,
      `${(100 * overshoot).toFixed(0)}%`,
      `${droopDegrees.toFixed(0)}°`,
    ];
    if (countsAsBody) cells.push('body', 'body');
    else if (visibleCm === null || armsCm === null) cells.push('unknown', 'unknown');
    else cells.push(`${visibleCm.toFixed(1)} cm`, `${armsCm.toFixed(1)} cm`);
    if (!worst) return line(cells, name);
    return line(
      cells,
      `${name} (into ${worst.bone ?? 'the body'}, ${motionNames[worst.scenario]} frame ${worst.frame})`,
    );
  });
  const hasBody = rows.some(({ figures }) => figures.countsAsBody);
  return [
    line(['Settles', 'Bounce', 'Droop', 'Visible', 'Arms'], 'Spring'),
    ...lines,
    ...(hasBody
      ? ['', 'A spring marked "body" is not taken for cloth or hair, so its own clipping is not measured.']
      : []),
  ];
}

function totals(report: ClippingReport): string[] {
  const { cuts, rise, bared } = report;
  if (cuts.length === 0 && !rise) return [];
  const [tangle, cloth, stretch] = [meanOf(cuts, 'tangle'), meanOf(cuts, 'cloth'), 100 * stretchOf(report)];
  return [
    `Visible cut: ${meanOf(cuts, 'body').toFixed(1)} cm, and ${meanOf(cuts, 'arm').toFixed(1)} cm more at the arms. Lengths are scaled to a 1.6 m avatar.`,
    ...(tangle >= MEASURE.leastReported ? [`The skirt through itself: ${tangle.toFixed(1)} cm.`] : []),
    ...(cloth >= MEASURE.leastReported ? [`One part through another: ${cloth.toFixed(1)} cm.`] : []),
    ...(bared >= 1 ? [`Body that the skirt hides as modelled, and now bares: ${bared.toFixed(0)} cm².`] : []),
    ...(stretch >= MEASURE.leastReported
      ? [`Edges of the cloth that are stretched by half: ${stretch.toFixed(1)}%.`]
      : []),
    ...(rise ? [`Seated, the front hem stands ${rise.height.toFixed(1)} cm above the hip joint.`] : []),
  ];
}
