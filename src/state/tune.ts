// The release test of the selected springs, and tuning them to numbers.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import { strandsOf } from '../measure/parts.ts';
import type { Response } from '../measure/release.ts';
import { responseOf, typicalChain } from '../measure/release.ts';
import type { Target } from '../rigging/tune.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { memo } from '../util/memo.ts';
import { separateChains } from '../vrm/edits/reshape-springs.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import type { Chain, Rig, Settings } from '../vrm/rig.ts';
import { settingsOf } from '../vrm/rig.ts';
import { commit, edit, select, useEditor } from './editor.ts';
import { runJob } from './job.ts';
import { itemsName } from './names/index.ts';
import { dismiss, notify } from './notices.ts';
import { targetsIn } from './rigging.ts';
import { selectionIn } from './selection.ts';
import { useView } from './view.ts';

const responses = memo((_: Chain) => new Map<string, Response | undefined>());

/** Cached by chain object. An edit creates new chain objects, so the cache is never stale. */
export function knownResponse(rig: Rig, chain: Chain, runtime: RuntimeName, rate: number): Response | undefined {
  const [known, key] = [responses(chain), `${runtime} ${rate}`];
  if (!known.has(key)) known.set(key, responseOf(rig, chain, runtime, rate));
  return known.get(key);
}

/** The targets that the user has typed. The others default to the selection's current response. */
export const useTargets = create<Partial<Target>>(() => ({}));

export function targetsOf(rig: Rig, typed = useTargets.getState()): Target | undefined {
  const chain = typicalChain(rig, selectionIn(rig).chains);
  const { runtime, rate } = useView.getState();
  const now = chain && knownResponse(rig, chain, runtime, rate);
  return (
    now && {
      settleSeconds: typed.settleSeconds ?? Number((now.settleSeconds ?? 1).toFixed(2)),
      overshoot: typed.overshoot ?? Number(now.overshoot.toFixed(2)),
      droopDegrees: typed.droopDegrees ?? Number(now.droopDegrees.toFixed(1)),
    }
  );
}

export function describeResponse({ settleSeconds, overshoot, droopDegrees }: Omit<Response, 'angles'>): string {
  return t('response.figures', {
    settles: describeSettling(settleSeconds),
    bounce: Math.round(100 * overshoot),
    droop: Math.round(droopDegrees),
  });
}

export const describeSettling = (seconds: number | null) =>
  seconds === null ? t('response.never') : t('response.settles', { seconds: seconds.toFixed(2) });

export async function tuneSelection(): Promise<void> {
  commit();
  const { doc } = useEditor.getState();
  const feel = doc && targetsOf(doc.rig);
  if (!feel) return;
  // What was not typed would otherwise follow the result, and a second try would aim elsewhere.
  useTargets.setState(feel);
  const { runtime, rate } = useView.getState();
  const { chains } = targetsIn(doc.rig);
  const ids = chains.map(({ id }) => id);
  const split = separateChains(doc, chains);
  const result = await runJob(t('feel.working'), (background, _, report) =>
    background.run('tune', split, ids, feel, runtime, rate, report),
  );
  if (!result) return;
  const settings = new Map(settingsOf(split.rig.chains).map((each) => [each.id, each]));
  edit(() =>
    setValues(
      split,
      result.values.map(([id, values]) => [settings.get(id) as Settings, values]),
    ),
  );
  const { misses } = result;
  const countOf = (some: string[]) => strandsOf(doc.rig, selectionIn(doc.rig, some).chains).length;
  if (misses.length === 0) {
    notify({ key: 'job', tone: 'info', text: t('feel.reached', { count: countOf(ids) }) });
    return;
  }
  const name = itemsName(doc.rig, [misses[0].id]);
  notify({
    key: 'job',
    tone: 'warning',
    title: t('feel.missed', { count: countOf(misses.map(({ id }) => id)), total: countOf(ids) }),
    text: t(doc.rig.version === '1.0' ? 'feel.nearest' : 'feel.nearest0', {
      name,
      figures: describeResponse(misses[0].reached),
    }),
    choices: [
      {
        label: t('feel.select'),
        run: () => {
          dismiss('job');
          select(misses.map(({ id }) => id));
          useTargets.setState(feel);
        },
      },
    ],
  });
}

export const clearTargets = () => useTargets.setState({}, true);
