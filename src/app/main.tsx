import { createRoot } from 'react-dom/client';
import { watchPresses } from '../panels/controls/leave-box.ts';
import { startAutosave } from '../state/autosave/index.ts';
import { commit, hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { startChecking } from '../state/findings.ts';
import { isRecording } from '../state/live.ts';
import { hasUnsavedTake } from '../state/motion-files.ts';
import { keepOffline } from '../state/new-version.ts';
import { openUrls } from '../state/open.ts';
import { guarded, tick } from '../state/playback.ts';
import { restorePlaysLike } from '../state/plays-like.ts';
import { useView } from '../state/view.ts';
import { startLanguage } from './language.ts';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/marks.css';
import './styles/shell.css';
import './styles/convert.css';
import { App } from './app.tsx';
import { listenForShortcuts } from './shortcuts.ts';
import { dropRepeatedPresses } from './single-press.ts';

// The CLI's server lists its files in this tag, even if there are none. No service worker is registered then, as it
// would keep serving an old version after an upgrade.
const served = document.querySelector<HTMLMetaElement>('meta[name=sway-files]');

await startLanguage();
restorePlaysLike();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
watchPresses();
listenForShortcuts();
dropRepeatedPresses();
startAutosave({ skipsWelcome: !!served?.content });
startChecking();
window.addEventListener('beforeunload', (event) => {
  commit();
  if (hasUnexportedEdits(useEditor.getState()) || isRecording() || hasUnsavedTake()) event.preventDefault();
});

let last = performance.now();
requestAnimationFrame(function frame(now) {
  requestAnimationFrame(frame);
  if (!useView.getState().isPreparing) guarded(() => tick((now - last) / 1000));
  last = now;
});

if (served?.content) void openUrls(served.content.split(' '));
const vmc = document.querySelector<HTMLMetaElement>('meta[name=sway-vmc]');
if (vmc) void import('../state/tracker.ts').then(({ startLive }) => startLive(vmc.content));
if (!served && import.meta.env.PROD) {
  // If the browser refuses the service worker, the app still works online.
  keepOffline().catch(() => {});
}
