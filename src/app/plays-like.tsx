import { t } from '../i18n/index.ts';
import { Choice } from '../panels/controls/choice.tsx';
import { APP_NAMES, APPS, type AppName } from '../sim/apps.ts';
import { DEFAULT_RATE, RATES, RUNTIME_NAMES, type RuntimeName } from '../sim/runtimes.ts';
import { chooseApp, chooseRate, chooseRuntime } from '../state/plays-like.ts';
import { useView } from '../state/view.ts';
import type { Version } from '../vrm/rig.ts';

/** An app and a runtime are both called three-vrm, so an app's value starts with this. */
const APP = 'app:';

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
  return (
    <>
      <Choice<string>
        label={t('bar.playsLike')}
        hint={app ? describeApp(app, runtime, version) : t('bar.playsLike.hint')}
        value={app ? APP + app : runtime}
        options={[
          ...APP_NAMES.map((each) => [APP + each, APPS[each].title, t('bar.apps')] as const),
          ...RUNTIME_NAMES.map((each) => [each, t(`runtime.${each}`), t('bar.runtimes')] as const),
        ]}
        onChange={(chosen) =>
          chosen.startsWith(APP) ? chooseApp(chosen.slice(APP.length) as AppName) : chooseRuntime(chosen as RuntimeName)
        }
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
