import { createRoot } from 'react-dom/client';
import { startAutosave } from '../state/autosave/index.ts';
import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { startChecking } from '../state/findings.ts';
import { openUrls } from '../state/open.ts';
import { guarded, tick } from '../state/playback.ts';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/marks.css';
import './styles/shell.css';
import { App } from './app.tsx';
import { listenForShortcuts } from './shortcuts.ts';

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

// The command names the file that it was given here.
const served = document.querySelector<HTMLMetaElement>('meta[name=sway-files]')?.content;
if (served) void openUrls(served.split(' '));
