// SWAY_AVATARS, a regular expression, picks avatars by name.

import { rigStrands } from '../../src/fit/auto/index.ts';
import { looseStrandsOf } from '../../src/fit/auto/loose-strands.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { judge } from '../../test/judge/judge.ts';
import { agreement } from '../../test/judge/swung.ts';
import { withoutBones } from '../../test/support/strip.ts';
import { dressedAvatars } from '../clipping/avatars.ts';
import { fitByCommand } from '../clipping/command.ts';
import { printTable } from '../report.ts';
import { change, readTakes } from './clipping.ts';

export const title = 'New bones, against the author’s rig';

const percent = (share: number) => `${Math.round(100 * share)}%`;

export async function run(): Promise<void> {
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  const [rows, motions] = [[] as Record<string, string>[], await readTakes()];
  for (const { name, read } of dressedAvatars().filter((each) => each.name.match(process.env.SWAY_AVATARS ?? ''))) {
    const original = read();
    const bare = withoutBones(original);
    const [doc, start] = [openDocument(bare), performance.now()];
    const parts = looseStrandsOf(doc).filter(({ isAdvised }) => isAdvised);
    rigStrands(doc, { parts });
    const seconds = (performance.now() - start) / 1000;
    const { fitted } = fitByCommand(bare, ['auto', '--rebuild']);
    const [drills, takes] = [await judge(original, fitted), await judge(original, fitted, { motions })];
    const { found, right } = await agreement(original, fitted);
    rows.push({
      Avatar: name,
      Parts: parts.map(({ kind }) => kind).join(', '),
      'Found, right': `${percent(found)}, ${percent(right)}`,
      'Takes, cm': change(takes, 'cutCm'),
      'Bared, cm²': change(takes, 'baredCm2'),
      'Stretched, %': change(takes, 'stretch', 100),
      'Drills, cm': change(drills, 'cutCm'),
      'Tangle, cm': change(drills, 'tangleCm'),
      'Swing of hair, skirt': `${percent(drills.swingKept.hair)}, ${percent(drills.swingKept.skirt)}`,
      'Seconds before the fit': seconds.toFixed(1),
    });
  }
  if (rows.length > 0) printTable(rows);
  else console.log('Left out, as SWAY_CORPUS has no dressed/ folder.');
}
