import { lazy, Suspense, useEffect } from 'react';
import { useEditor } from '../state/editor.ts';
import { t } from '../state/messages/index.ts';
import { Dialogs } from './dialogs.tsx';
import { FileDrop } from './file-drop.tsx';
import { Guard } from './guard.tsx';
import { Notices, ProgressBar } from './notices.tsx';
import { TopBar } from './top-bar.tsx';
import { Welcome } from './welcome.tsx';

// The 3D code is most of the app, so the welcome screen does not wait for it.
const Workspace = lazy(() => import('./workspace.tsx'));

export function App() {
  const name = useEditor((state) => state.doc && state.name);
  useEffect(() => {
    document.title = name ? `${name} – Sway` : 'Sway';
  }, [name]);
  return (
    <>
      <TopBar />
      <main>
        {name === undefined ? (
          <Welcome />
        ) : (
          <Guard>
            <Suspense fallback={<ProgressBar progress={{ text: t('open.drawing') }} />}>
              <Workspace />
            </Suspense>
          </Guard>
        )}
      </main>
      <FileDrop />
      <Notices />
      <Guard>
        <Dialogs />
      </Guard>
    </>
  );
}
