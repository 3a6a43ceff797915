import type { Command } from 'commander';
import { isBone } from '../../vrm/humanoid.ts';
import { failure } from '../errors.ts';
import { readMotion } from '../motions.ts';
import { examples } from '../options.ts';
import { isSameFile } from '../paths.ts';
import { printMessage } from '../terminal.ts';
import { writePieces } from '../write.ts';

export function addMotion(program: Command): void {
  program
    .command('motion')
    .description('convert a motion to a VRM animation')
    .argument('<file>', 'a .bvh, .fbx or .vmd, or a .glb or .gltf with animations')
    .option('--clip <name>', 'which one, in a file of several (default: the first that moves)')
    .requiredOption('-o, --output <out>', 'the .vrma to write')
    .addHelpText(
      'after',
      examples('motion dance.vmd -o dance.vrma', 'motion library.glb --clip Walk_Loop -o walk.vrma'),
    )
    .action(convert);
}

async function convert(file: string, { clip, output }: { clip?: string; output: string }): Promise<void> {
  if (await isSameFile(output, file))
    throw new Error(`Cannot write a VRM animation to ${output}. Name a new .vrma file.`);
  const { bytes, imported } = await readMotion(file, clip).catch((error) => {
    throw failure(`convert ${file}`, error);
  });
  await writePieces(output, 'vrma', [bytes]);
  if (!imported) return printMessage(`Wrote ${output}, unchanged: it is a VRM animation already.`);
  const { bones, nodes, duration } = imported;
  const main = Object.entries(bones).filter(([bone]) => isBone(bone, 'hips', 'head', 'upperArm', 'thigh'));
  const named = main.map(([bone, node]) => `${bone} = ${nodes[node]}`).join(', ');
  printMessage(`Matched ${Object.keys(bones).length} bones, among them ${named}.`);
  printMessage(`Wrote ${output}, ${duration.toFixed(1)} s long.`);
}
