// SWAY_AVATARS, a regular expression, picks rows by name, such as `nameless`.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { findingsOf } from '../../src/checks/findings.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { measure } from '../../test/judge/judge.ts';
import { agreement } from '../../test/judge/swung.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { validatorErrors } from '../../test/support/files.ts';
import { withoutSprings } from '../../test/support/strip.ts';
import { fitByCommand } from '../clipping/command.ts';
import { printTable } from '../report.ts';

export const title = 'Rigging in one click, against the author’s rig';

/** Joints. A file with fewer is a test of one chain, or has springs that move no mesh. */
const FEWEST_JOINTS = 5;

const percent = (share: number) => `${Math.floor(100 * share)}%`;

export async function run(): Promise<void> {
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  const rows = [];
  for (const { name: file, path } of corpusFiles()) {
    const original = new Uint8Array(readFileSync(path));
    const joints = openDocument(original).rig.chains.flatMap((chain) => chain.joints);
    if (joints.length < FEWEST_JOINTS || /test/.test(file)) continue;
    for (const keepsNames of [true, false]) {
      const name = basename(file, '.vrm') + (keepsNames ? '' : ', nameless');
      if (!name.match(process.env.SWAY_AVATARS ?? '')) continue;
      const bare = withoutSprings(original, { keepsNames });
      const { fitted, seconds } = fitByCommand(bare, ['auto']);
      const [author, ours] = [await measure(original, original), await measure(original, fitted)];
      const { found, right } = await agreement(original, fitted);
      const known = await validatorErrors(bare);
      const errors = findingsOf(openDocument(fitted), 'univrm').filter(({ severity }) => severity === 'error');
      rows.push({
        Avatar: name,
        Found: percent(found),
        Right: percent(right),
        'Cut, cm': `${ours.clipping.cutCm.toFixed(1)} / ${author.clipping.cutCm.toFixed(1)}`,
        'Swing of hair, skirt': (['hair', 'skirt'] as const)
          .map((part) =>
            author.swingMm[part] > 0 ? `${(ours.swingMm[part] / author.swingMm[part]).toFixed(2)}×` : '-',
          )
          .join(', '),
        Colliders: `${ours.colliders} / ${author.colliders}`,
        Errors: errors.length + (await validatorErrors(fitted)).filter((error) => !known.includes(error)).length,
        Seconds: seconds.toFixed(1),
      });
    }
  }
  if (rows.length > 0) printTable(rows);
  else console.log('Left out, as SWAY_CORPUS has no avatar with springs.');
}
