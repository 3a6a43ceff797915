import { createRoot } from 'react-dom/client';
import { openUrls } from '../state/open.ts';
import { tick } from '../state/playback.ts';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/marks.css';
import './styles/shell.css';
import { App } from './app.tsx';
import { listenForShortcuts } from './shortcuts.ts';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
listenForShortcuts();

let last = performance.now();
requestAnimationFrame(function frame(now) {
  requestAnimationFrame(frame);
  tick((now - last) / 1000);
  last = now;
});

// The command names the file that it was given here.
const served = document.querySelector<HTMLMetaElement>('meta[name=sway-files]')?.content;
if (served) void openUrls(served.split(' '));
