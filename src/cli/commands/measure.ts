import { basename } from 'node:path';
import type { Command } from 'commander';
import { Option } from 'commander';
import { MOTION_NAMES } from '../../sim/motions/index.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { DEFAULT_RATE, RATES } from '../../sim/runtimes.ts';
import { anatomyOf } from '../../tune/clipping/anatomy.ts';
import { deepestClips } from '../../tune/clipping/depth/index.ts';
import { MEASURE } from '../../tune/clipping/parameters.ts';
import { type Cut, findClipping, meanOf, movingMotions, worstOf } from '../../tune/clipping/report.ts';
import { drivingJoints } from '../../tune/driving-joints.ts';
import { LIMIT_WORDS } from '../../tune/fit/words.ts';
import { responseOf } from '../../tune/response/release.ts';
import { groupBy } from '../../util/group-by.ts';
import { missingBuffers } from '../../vrm/resources.ts';
import { MOTION_FILES, motionNamed } from '../motions.ts';
import { examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { listed, print, printJson, printMessage } from '../terminal.ts';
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
    .argument('<file>', 'a .vrm, .glb or .gltf')
    .option(
      '--motion <name or file>',
      `what to measure clipping in: ${MOTION_FILES}, or one of ${MOTION_NAMES.join(', ')} (default: all that suit)`,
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
  const { cuts, rise, limit } = findClipping(doc, scenarios);
  const cutsOf = groupBy(cuts, ({ node }) => drivingJoints(rig)[node]?.chain);
  const measured = limit !== 'partial';
  const deepest = deepestClips(doc, measured ? scenarios : []);
  const sharing = groupBy(rig.chains, ({ spring }) => spring);
  const rounded = (value: number, digits: number) => Number(value.toFixed(digits));
  const ifMeasured = (value: number, digits: number) => (measured ? rounded(value, digits) : null);

  const springs = rig.chains.flatMap((chain) => {
    const response = responseOf(rig, chain, runtime, rate);
    if (!response) return [];
    return {
      name: rig.version === '0.x' && sharing.get(chain.spring)?.length === 1 ? chain.spring.name : chain.name,
      pointer: chain.pointer,
      settleSeconds: response.settleSeconds && rounded(response.settleSeconds, 4),
      overshoot: rounded(response.overshoot, 4),
      droopDegrees: rounded(response.droopDegrees, 2),
      clippingMm: ifMeasured(1000 * (deepest.get(chain.id)?.depth ?? 0), 1),
      visibleCm: ifMeasured(meanOf(cutsOf.get(chain) ?? [], 'body'), 2),
      armsCm: ifMeasured(meanOf(cutsOf.get(chain) ?? [], 'arm'), 2),
      measured,
      countsAsBody: chain.joints.every(({ node }) => !anatomyOf(doc).joints.has(node)),
      clip: worstOf(cutsOf.get(chain)?.filter(({ kind }) => kind === 'body') ?? []) ?? deepest.get(chain.id),
    };
  });
  const missing = missingBuffers(doc.source);
  const remark =
    !measured && missing.length > 0
      ? `Clipping is not measured, as the meshes are in a file that is missing: ${listed(missing)}. Put it beside the avatar.`
      : limit && LIMIT_WORDS[limit];
  if (remark && springs.length > 0 && (measured || json)) printMessage(remark);
  for (const line of springs.length > 0 ? unmovedRemark(rig) : []) printMessage(line);
  const tangle = meanOf(cuts, 'tangle');
  if (json) {
    printJson({
      runtime,
      rate,
      measured,
      notMeasured: measured ? null : remark,
      unmovedBones: unmovedBones(rig),
      tangleCm: ifMeasured(tangle, 2),
      riseCm: rise ? rounded(rise.height, 1) : null,
      springs: springs.map(({ clip: _, ...figures }) => figures),
    });
    return;
  }
  const row = (cells: string[], name: string): string => `${cells.map((cell) => cell.padStart(10)).join('')}  ${name}`;
  const where = ({ bone, scenario, frame }: Pick<Cut, 'bone' | 'scenario' | 'frame'>) =>
    ` (into ${bone ?? 'the body'}, ${options.motion ?? motions[scenario]} frame ${frame})`;
  print(
    `${basename(file)}: played like ${runtime} at ${rate} Hz`,
    '',
    springs.length > 0
      ? row(['Settles', 'Bounce', 'Droop', 'Visible', 'Deepest'], 'Spring')
      : 'Nothing in this avatar swings.',
    ...springs.map(({ name, settleSeconds, overshoot, droopDegrees, clippingMm, visibleCm, countsAsBody, clip }) =>
      row(
        [
          settleSeconds === null ? 'never' : `${settleSeconds.toFixed(2)} s`,
          `${(100 * overshoot).toFixed(0)}%`,
          `${droopDegrees.toFixed(0)}°`,
          ...(visibleCm === null || clippingMm === null
            ? ['unknown', 'unknown']
            : countsAsBody
              ? ['body', 'body']
              : [`${visibleCm.toFixed(1)} cm`, `${clippingMm.toFixed(1)} mm`]),
        ],
        name + (clip ? where(clip) : ''),
      ),
    ),
  );
  if (!measured) print('', `${remark}`);
  if (cuts.length === 0 && !rise) return;
  print(
    '',
    `Visible cut: ${meanOf(cuts, 'body').toFixed(1)} cm, and ${meanOf(cuts, 'arm').toFixed(1)} cm more at the arms. Lengths are scaled to a 1.6 m avatar.`,
    ...(tangle >= MEASURE.leastReported ? [`The skirt through itself: ${tangle.toFixed(1)} cm.`] : []),
    ...(rise ? [`Seated, the front hem stands ${rise.height.toFixed(1)} cm above the hip joint.`] : []),
  );
}
