import { useState } from 'react';
import { t } from '../i18n/index.ts';
import { Choice } from '../panels/controls/choice.tsx';
import { APP_NAMES, APPS, type AppName } from '../sim/apps.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME, RATES, RUNTIME_NAMES, type RuntimeName } from '../sim/runtimes.ts';
import { chooseApp, chooseRate, chooseRuntime } from '../state/plays-like.ts';
import { useView } from '../state/view.ts';
import type { Version } from '../vrm/rig.ts';

/** An app and a runtime are both called three-vrm, so an app's value starts with this. */
const APP = 'app:';
const MORE = 'more';

/** How the app is played, and what of that is a guess. */
function describeApp(name: AppName, runtime: RuntimeName, version: Version): string {
  const { title: app, opens, rate, date } = APPS[name];
  return [
    t('app.playedAs', { name: t(`runtime.${runtime}`) }),
    opens[version] === 'unknown' && t('app.unknownRuntime', { app }),
    rate === undefined && t('app.unknownRate', { rate: DEFAULT_RATE }),
    t('app.facts', { date }),
  ]
    .filter(Boolean)
    .join(' ');
}

export function PlaysLike({ version }: { version: Version }) {
  const app = useView((state) => state.app);
  const runtime = useView((state) => state.runtime);
  const rate = useView((state) => state.rate);
  const [showsRuntimes, setShowsRuntimes] = useState(false);
  const runtimes = RUNTIME_NAMES.filter(
    (each) => showsRuntimes || each === DEFAULT_RUNTIME || (each === runtime && !app),
  );
  function choose(chosen: string): void {
    if (chosen === MORE) setShowsRuntimes(true);
    else if (chosen.startsWith(APP)) chooseApp(chosen.slice(APP.length) as AppName);
    else chooseRuntime(chosen as RuntimeName);
  }
  return (
    <>
      <Choice<string>
        label={t('bar.playsLike')}
        hint={app ? describeApp(app, runtime, version) : t('bar.playsLike.hint')}
        value={app ? APP + app : runtime}
        options={[
          ...APP_NAMES.map((each) => [APP + each, APPS[each].title, t('bar.apps')] as const),
          ...runtimes.map((each) => [each, t(`runtime.${each}`), t('bar.runtimes')] as const),
          ...(showsRuntimes ? [] : [[MORE, t('bar.moreRuntimes'), t('bar.runtimes')] as const]),
        ]}
        onChange={choose}
      />
      <Choice
        label={t('bar.rate')}
        bare
        value={rate}
        options={RATES.map((each) => [each, t('bar.hertz', { rate: each })])}
        onChange={chooseRate}
      />
    </>
  );
}
