import type { Command } from 'commander';
import { RUNTIME_NAMES } from '../../sim/runtimes.ts';
import { fitColliders } from '../../tune/fit/index.ts';
import { removedShare } from '../../tune/fit/verdict.ts';
import { CAUSE_WORDS, OUTCOME_WORDS } from '../../tune/fit/words.ts';
import { fillTemplate } from '../../util/template.ts';
import { indexOf } from '../../vrm/rig.ts';
import { examples } from '../options.ts';
import { readAvatar } from '../read.ts';
import { listed, printMessage, printProgress } from '../terminal.ts';
import { writeAvatar } from '../write.ts';
export function addFit(program: Command): void {
  program
    .command('fit')
    .description('remove clipping, by fitting colliders and hit radii to the body')
    .argument('<file>', 'a .vrm, .glb or .gltf')
    .requiredOption('-o, --output <out>', 'the file to write; name the input to replace it')
    .addHelpText('after', examples('fit avatar.vrm -o fitted.vrm'))
    .action(fit);
}

async function fit(file: string, { output }: { output: string }): Promise<void> {
  const doc = await readAvatar(file);
  const result = fitColliders(doc, undefined, (done) => printProgress(`Fitting… ${Math.round(100 * done)}%`));
  printProgress();
  await writeAvatar(result.doc, file, output);

  const { outcome, figures, added, leftovers } = result;
  if (outcome !== 'fitted') printMessage(OUTCOME_WORDS[outcome]);
  else if (figures) {
    const removed = RUNTIME_NAMES.map(
      (runtime) => `${Math.round(100 * removedShare(figures, runtime))}% in ${runtime}`,
    );
    printMessage(
      fillTemplate('Added {added} {added|collider|colliders}, and set hit radii where that helped.', { added }),
    );
    printMessage(`Clipping removed in the built-in motions: ${removed.join(', ')}.`);
    printMessage(
      `Swing kept: ${Math.round(100 * figures.swing)}%. The resting shape moved by ${(1000 * figures.shift).toFixed(1)} mm.`,
    );
  }
  for (const { ids, bone, share, cause } of leftovers) {
    const names = listed(ids.map((id) => indexOf(doc.rig).chains.get(id)?.name ?? id));
    const part = (bone ?? 'body').replace(/[A-Z]/g, ' $&').toLowerCase();
    printMessage(`${Math.round(100 * share)}% of what is left goes into the ${part} (${names}). ${CAUSE_WORDS[cause]}`);
  }
  printMessage(`Wrote ${output}.`);
}
