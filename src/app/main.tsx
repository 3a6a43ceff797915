import { createRoot } from 'react-dom/client';
import { startAutosave } from '../state/autosave/index.ts';
import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { startChecking } from '../state/findings.ts';
import { openUrls } from '../state/open.ts';
import { guarded, tick } from '../state/playback.ts';
import { startLanguage } from './language.ts';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/marks.css';
import './styles/shell.css';
import { App } from './app.tsx';
import { listenForShortcuts } from './shortcuts.ts';

await startLanguage();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
listenForShortcuts();
startAutosave();
startChecking();
window.addEventListener('beforeunload', (event) => {
  if (hasUnexportedEdits(useEditor.getState())) event.preventDefault();
});

let last = performance.now();
requestAnimationFrame(function frame(now) {
  requestAnimationFrame(frame);
  guarded(() => tick((now - last) / 1000));
  last = now;
});

// The command names the files that it was given here, even if there are none. It serves what is installed, so a
// service worker would only keep an old version alive.
const served = document.querySelector<HTMLMetaElement>('meta[name=sway-files]');
if (served?.content) void openUrls(served.content.split(' '));
if (!served && import.meta.env.PROD) {
  // Where the browser refuses, the app still works, only not offline.
  navigator.serviceWorker?.register('sw.js').catch(() => {});
}
