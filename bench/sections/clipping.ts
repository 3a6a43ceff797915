// The whole takes most of an hour. SWAY_CLIPPING picks sets, such as `real,plain`, and SWAY_AVATARS, a regular
// expression, picks avatars by name.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type JudgeOptions, judge, type Verdict } from '../../test/judge/judge.ts';
import { clipMotion } from '../../test/judge/motions.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { dressedAvatars, KEPT_APART, type ScoredAvatar, sampleAvatars, variedAvatars } from '../clipping/avatars.ts';
import { fitByCommand } from '../clipping/command.ts';
import { printTable } from '../report.ts';

export const title = 'Fixing clipping';

interface AvatarSet {
  heading: string;
  avatars(): ScoredAvatar[];
  flags: string[];
  /** Whether the cut is also judged in other runtimes and on other motions. */
  elsewhere: boolean;
}

const asTheyCome = () => [...dressedAvatars(), ...sampleAvatars()];

const SETS: Record<string, AvatarSet> = {
  real: { heading: 'Real avatars and the sample', avatars: asTheyCome, flags: ['--adjust'], elsewhere: true },
  plain: { heading: 'Real avatars and the sample', avatars: asTheyCome, flags: [], elsewhere: true },
  varied: { heading: 'Varied copies', avatars: variedAvatars, flags: ['--adjust'], elsewhere: false },
};

const percent = (share: number) => (Number.isFinite(share) ? `${(100 * share).toFixed(0)}%` : '-');
const change = ({ before, after }: Verdict, key: 'cutCm' | 'armsCm' | 'tangleCm' | 'riseCm') =>
  `${before[key].toFixed(1)} → ${after[key].toFixed(1)}`;

function removed(verdicts: Verdict[]): string {
  const sum = (when: 'before' | 'after') => verdicts.reduce((all, verdict) => all + verdict[when].cutCm, 0);
  return percent(1 - sum('after') / sum('before'));
}

async function otherConditions(): Promise<[heading: string, options: JudgeOptions][]> {
  const clips = corpusFiles('.vrma').map(({ path }) => clipMotion(basename(path), readFileSync(path)));
  const conditions: [string, JudgeOptions][] = [
    ['As three-vrm', { runtime: 'three-vrm' }],
    ['At 30 Hz', { rate: 30 }],
  ];
  if (clips.length > 0) conditions.push(['On .vrma clips', { motions: await Promise.all(clips) }]);
  return conditions;
}

async function runSet({ heading, avatars, flags, elsewhere }: AvatarSet): Promise<void> {
  const conditions = elsewhere ? await otherConditions() : [];
  const results = [];
  for (const { name, read, summed } of avatars()) {
    if (!name.match(process.env.SWAY_AVATARS ?? '')) continue;
    const original = read();
    const { fitted, seconds } = fitByCommand(original, ['fit', ...flags]);
    const others: Verdict[] = [];
    for (const [, options] of conditions) others.push(await judge(original, fitted, options));
    results.push({ name, summed, seconds, verdict: await judge(original, fitted), others });
  }
  if (results.length === 0) return;

  console.log(`### ${heading}: \`${['fit', ...flags].join(' ')}\`\n`);
  printTable(
    results.map(({ name, verdict, seconds }) => ({
      Avatar: name,
      'Cut, cm': change(verdict, 'cutCm'),
      Removed: removed([verdict]),
      'Arms, cm': change(verdict, 'armsCm'),
      'Tangle, cm': change(verdict, 'tangleCm'),
      'Rise, cm': change(verdict, 'riseCm'),
      'Swing kept': percent(verdict.swingKept),
      'Shift, mm': verdict.shiftMm.toFixed(1),
      'Colliders added': verdict.added,
      Seconds: seconds.toFixed(1),
    })),
  );
  const summed = results.filter((result) => result.summed);
  const share = removed(summed.map(({ verdict }) => verdict));
  console.log(`Cut removed, summed over ${summed.length} of these (${KEPT_APART} and the sample apart): ${share}.\n`);

  if (!elsewhere) return;
  const row = (name: string, cell: (condition: number) => string) => ({
    'Cut, cm': name,
    ...Object.fromEntries(conditions.map(([condition], i) => [condition, cell(i)])),
  });
  printTable([
    ...results.map(({ name, others }) => row(name, (i) => change(others[i], 'cutCm'))),
    row('Removed, summed', (i) => removed(summed.map(({ others }) => others[i]))),
  ]);
}

export async function run(): Promise<void> {
  const names = process.env.SWAY_CLIPPING?.split(',') ?? Object.keys(SETS);
  const unknown = names.find((name) => !(name in SETS));
  if (unknown !== undefined)
    throw new Error(`SWAY_CLIPPING has no set "${unknown}". Use some of: ${Object.keys(SETS).join(', ')}.`);
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  console.log("As univrm at 60 Hz, on the judge's own motions. Lengths are scaled to hips at 0.9 m.\n");
  if (dressedAvatars().length === 0) console.log('SWAY_CORPUS has no dressed/ folder, so only the sample is fitted.\n');
  for (const name of names) await runSet(SETS[name]);
}
