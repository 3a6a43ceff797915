// The app, runtime and rate that the avatar plays like. The browser remembers them.

import { APP_NAMES, APPS, type AppName, runtimeOfApp } from '../sim/apps.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME, RATES, RUNTIME_NAMES, type RuntimeName } from '../sim/runtimes.ts';
import { useEditor } from './editor.ts';
import { changeSettings, readSettings } from './settings.ts';
import { useView, type ViewState } from './view.ts';

function choose(choice: Partial<Pick<ViewState, 'app' | 'runtime' | 'rate'>>): void {
  useView.setState(choice);
  const { app, runtime, rate } = useView.getState();
  changeSettings((settings) => ({ ...settings, playsLike: app ? { app, rate } : { runtime, rate } }));
}

export function chooseApp(app: AppName): void {
  const version = useEditor.getState().doc?.rig.version ?? '1.0';
  choose({ app, runtime: runtimeOfApp(app, version), rate: APPS[app].rate ?? DEFAULT_RATE });
}

export const chooseRuntime = (runtime: RuntimeName) => choose({ app: undefined, runtime });
export const chooseRate = (rate: number) => choose({ rate });

/** A name that this release does not know gives the default. */
export function restorePlaysLike(): void {
  const { app, runtime, rate } = readSettings().playsLike ?? {};
  useView.setState({
    app: APP_NAMES.find((each) => each === app),
    runtime: RUNTIME_NAMES.find((each) => each === runtime) ?? DEFAULT_RUNTIME,
    rate: RATES.find((each) => each === rate) ?? DEFAULT_RATE,
  });
}
