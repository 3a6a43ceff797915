import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { Option } from 'commander';
import { bodyOf } from '../../sim/body.ts';
import type { MotionSource } from '../../sim/motions/index.ts';
import { MOTION_NAMES, motionOf, motionsFor } from '../../sim/motions/index.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { DEFAULT_RATE, RATES } from '../../sim/runtimes.ts';
import type { Clash } from '../../tune/clipping/report.ts';
import { findClipping, movingMotions } from '../../tune/clipping/report.ts';
import { LIMIT_WORDS } from '../../tune/fit/words.ts';
import { responseOf } from '../../tune/response/release.ts';
import { groupBy } from '../../util/group-by.ts';
import type { Rig } from '../../vrm/rig.ts';
import { failure } from '../errors.ts';
import { examples, runtimeOption } from '../options.ts';
import { readAvatar, readWithinLimit } from '../read.ts';
import { print, printJson, printMessage } from '../terminal.ts';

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
      `what to measure clipping in: a .vrma, or one of ${MOTION_NAMES.join(', ')} (default: all that suit)`,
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

async function motionsNamed(name: string | undefined, rig: Rig): Promise<MotionSource[]> {
  if (name === undefined) return movingMotions(rig);
  const plain = (text: string) => text.toLowerCase().replace(/[-_ ]/g, '');
  const builtIn = MOTION_NAMES.find((each) => plain(each) === plain(name));
  if (builtIn) return [builtIn];
  if (!/[./\\]/.test(name) && !existsSync(name))
    throw new Error(`There is no motion "${name}". Name a .vrma file, or one of ${motionsFor(rig).join(', ')}.`);
  try {
    const bytes = await readWithinLimit(name, 0);
    motionOf(bytes);
    if (!bodyOf(rig).isHumanoid) throw new Error('The avatar has no humanoid bones to play it on. Use shake or turn.');
    return [bytes];
  } catch (error) {
    throw failure(`play ${name}`, error);
  }
}

async function measure(file: string, { runtime, json, ...options }: Options): Promise<void> {
  const rate = Number(options.rate);
  const doc = await readAvatar(file);
  const { rig } = doc;
  const motions = await motionsNamed(options.motion, rig);
  const { clashes, limit } = findClipping(
    doc,
    motions.map((motion) => ({ runtime, rate, motion })),
  );
  const worst = new Map(clashes.toReversed().map((clash) => [clash.id, clash]));
  const sharing = groupBy(rig.chains, ({ spring }) => spring);
  const rounded = (value: number, digits: number) => Number(value.toFixed(digits));

  const springs = rig.chains.flatMap((chain) => {
    const response = responseOf(rig, chain, runtime, rate);
    if (!response) return [];
    return {
      name: rig.version === '0.x' && sharing.get(chain.spring)?.length === 1 ? chain.spring.name : chain.name,
      pointer: chain.pointer,
      settleSeconds: response.settleSeconds && rounded(response.settleSeconds, 4),
      overshoot: rounded(response.overshoot, 4),
      droopDegrees: rounded(response.droopDegrees, 2),
      clippingMm: rounded(1000 * (worst.get(chain.id)?.deepest ?? 0), 1),
      clash: worst.get(chain.id),
    };
  });
  if (limit && springs.length > 0) printMessage(LIMIT_WORDS[limit]);
  if (json) {
    printJson({ runtime, rate, springs: springs.map(({ clash: _, ...figures }) => figures) });
    return;
  }
  const row = (cells: string[], name: string): string => `${cells.map((cell) => cell.padStart(10)).join('')}  ${name}`;
  const where = ({ bone, scenario, frame }: Clash) =>
    ` (into ${bone ?? 'the body'}, ${options.motion ?? motions[scenario]} frame ${frame})`;
  print(
    `${basename(file)}: played like ${runtime} at ${rate} Hz`,
    '',
    springs.length > 0 ? row(['Settles', 'Bounce', 'Droop', 'Clipping'], 'Spring') : 'Nothing in this avatar swings.',
    ...springs.map(({ name, settleSeconds, overshoot, droopDegrees, clippingMm, clash }) =>
      row(
        [
          settleSeconds === null ? 'never' : `${settleSeconds.toFixed(2)} s`,
          `${(100 * overshoot).toFixed(0)}%`,
          `${droopDegrees.toFixed(0)}°`,
          `${clippingMm.toFixed(1)} mm`,
        ],
        name + (clash ? where(clash) : ''),
      ),
    ),
  );
}
