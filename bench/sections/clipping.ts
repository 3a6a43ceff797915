// The whole takes about half an hour. SWAY_CLIPPING picks sets, such as `rebuild,plain`, and SWAY_AVATARS, a regular
// expression, picks avatars by name.

import { readFileSync } from 'node:fs';
import { mean } from 'd3-array';
import { convertCapture, readCapture } from '../../src/mocap/index.ts';
import { judge, type Verdict } from '../../test/judge/judge.ts';
import { clipMotion, type Motion } from '../../test/judge/motions.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { dressedAvatars, type ScoredAvatar, sampleAvatars, variedAvatars } from '../clipping/avatars.ts';
import { fitByCommand } from '../clipping/command.ts';
import { printTable } from '../report.ts';

export const title = 'Fixing clipping';

const SETS: Record<string, { avatars(): ScoredAvatar[]; flags: string[] }> = {
  rebuild: { avatars: dressedAvatars, flags: ['--rebuild'] },
  adjust: { avatars: dressedAvatars, flags: ['--adjust'] },
  plain: { avatars: dressedAvatars, flags: [] },
  varied: { avatars: variedAvatars, flags: ['--rebuild'] },
  sample: { avatars: sampleAvatars, flags: ['--rebuild'] },
};

/** The skirt's numbers were tuned on these takes, so they are not judged. */
const TUNED_ON = /dance-modern|jump-reach|side-kick|squats/;
/** So much of each take is judged, in so many frames a second. */
const [TAKE_SECONDS, MEASURES_A_SECOND] = [10, 2];
/** Centimetres of cut, or square centimetres bared. Of less there is no share to speak of. */
const LEAST = { cutCm: 0.5, baredCm2: 10 };

type Figure = Exclude<keyof Verdict['before'], 'byMotion'>;

const percent = (share = NaN) => (Number.isFinite(share) ? `${(100 * share).toFixed(0)}%` : '-');
export const change = ({ before, after }: Verdict, key: Figure, factor = 1) =>
  [before, after].map((figures) => (factor * figures[key]).toFixed(1)).join(' → ');
const removed = (verdicts: Verdict[], key: keyof typeof LEAST) =>
  percent(
    mean(verdicts.flatMap(({ before, after }) => (before[key] > LEAST[key] ? 1 - after[key] / before[key] : []))),
  );

export function readTakes(): Promise<Motion[]> {
  const files = corpusFiles('.bvh').filter(({ name }) => name.startsWith('mocap') && !TUNED_ON.test(name));
  return Promise.all(
    files.map(async ({ name, path }) => ({
      ...(await clipMotion(name, convertCapture(await readCapture(readFileSync(path))).bytes, TAKE_SECONDS)),
      measuresASecond: MEASURES_A_SECOND,
    })),
  );
}

async function runSet(set: string, motions: Motion[]): Promise<void> {
  const { avatars, flags } = SETS[set];
  const results = [];
  for (const { name, read } of avatars()) {
    if (!name.match(process.env.SWAY_AVATARS ?? '')) continue;
    console.error(`Fitting and judging ${name}…`);
    const original = read();
    const { fitted, seconds } = fitByCommand(original, ['fit', ...flags]);
    const [drills, takes] = [await judge(original, fitted), await judge(original, fitted, { motions })];
    results.push({ name, seconds, drills, takes });
  }
  if (results.length === 0) return;

  console.log(`### ${set}: \`${['fit', ...flags].join(' ')}\`\n`);
  printTable(
    results.map(({ name, drills, takes, seconds }) => ({
      Avatar: name,
      'Takes, cm': `${change(takes, 'cutCm')} (${removed([takes], 'cutCm')})`,
      'Bared, cm²': change(takes, 'baredCm2'),
      'Stretched, %': change(takes, 'stretch', 100),
      'Drills, cm': `${change(drills, 'cutCm')} (${removed([drills], 'cutCm')})`,
      'Tangle, cm': change(drills, 'tangleCm'),
      'Hem, cm': change(drills, 'riseCm'),
      'Hair swing': percent(drills.swingKept.hair),
      'Skirt swing': `${percent(drills.swingKept.skirt)}, ${drills.skirtSwingMm.toFixed(0)} mm`,
      'Shift, mm': drills.shiftMm.toFixed(1),
      Seconds: seconds.toFixed(1),
    })),
  );
  const [takes, drills] = [results.map((each) => each.takes), results.map((each) => each.drills)];
  console.log(
    `The mean of the avatars' shares: ${removed(takes, 'cutCm')} of the cut and ${removed(takes, 'baredCm2')} of the bared area in takes, and ${removed(drills, 'cutCm')} of the cut in drills.\n`,
  );
}

export async function run(): Promise<void> {
  const names = process.env.SWAY_CLIPPING?.split(',') ?? Object.keys(SETS);
  const unknown = names.find((name) => !(name in SETS));
  if (unknown !== undefined)
    throw new Error(`SWAY_CLIPPING has no set "${unknown}". Use some of: ${Object.keys(SETS).join(', ')}.`);
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  console.log('As univrm at 60 Hz. Lengths are scaled to hips at 0.9 m.\n');
  if (dressedAvatars().length === 0) console.log('SWAY_CORPUS has no dressed/ folder, so only the sample is fitted.\n');
  const takes = await readTakes();
  for (const name of names) await runSet(name, takes);
}
