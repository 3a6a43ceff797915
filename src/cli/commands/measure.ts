import type { Command } from 'commander';
import { Option } from 'commander';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { DEFAULT_RATE, RATES } from '../../sim/runtimes.ts';
import { responseOf } from '../../tune/response/release.ts';
import { groupBy } from '../../vrm/group-by.ts';
import { examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { printJson } from '../terminal.ts';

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
    .addOption(
      new Option('--rate <hz>', 'steps a second')
        .choices(RATES.map(String))
        .default(String(DEFAULT_RATE), String(DEFAULT_RATE)),
    )
    .addOption(runtimeOption())
    .option('--json', 'print the figures as JSON')
    .addHelpText('after', examples('measure avatar.vrm', 'measure avatar.vrm --motion run --rate 144 --json'))
    .action(measure);
}

async function measure(file: string, { runtime, json, ...options }: Options): Promise<void> {
  const rate = Number(options.rate);
  const { rig } = await readAvatar(file);
  const sharing = groupBy(rig.chains, ({ spring }) => spring);
  const springs = rig.chains.flatMap((chain) => {
    const response = responseOf(rig, chain, runtime, rate);
    if (!response) return [];
    const name = rig.version === '0.x' && sharing.get(chain.spring)?.length === 1 ? chain.spring.name : chain.name;
    const rounded = (value: number) => Number(value.toFixed(4));
    const { settleSeconds, overshoot, droopDegrees } = response;
    return {
      name,
      pointer: chain.pointer,
      settleSeconds: settleSeconds && rounded(settleSeconds),
      overshoot: rounded(overshoot),
      droopDegrees: rounded(droopDegrees),
    };
  });
  if (json) printJson({ runtime, rate, springs });
}
