import { type ComponentType, useEffect, useState } from 'react';
import { I18nProvider } from 'react-aria-components';
import { t, useLanguage } from '../i18n/index.ts';
import { useEditor } from '../state/editor.ts';
import { hasWebgl } from '../viewport/webgl.ts';
import { Dialogs } from './dialogs.tsx';
import { FileDrop } from './file-drop.tsx';
import { Guard } from './guard.tsx';
import { Notices, ProgressBar } from './notices.tsx';
import { TopBar } from './top-bar.tsx';
import { Welcome } from './welcome.tsx';

/**
 * The 3D code is most of the app, so the welcome screen does not wait for it. It loads while the user finds a file.
 * `Suspense` would hold it back for a third of a second more.
 */
function useWorkspace(): ComponentType | undefined {
  const [Workspace, setWorkspace] = useState<ComponentType>();
  useEffect(() => {
    import('./workspace.tsx').then(
      (loaded) => {
        setWorkspace(() => loaded.default);
        hasWebgl();
      },
      // It is thrown where the workspace would be, for the guard to show.
      (error) =>
        setWorkspace(() => () => {
          throw error;
        }),
    );
  }, []);
  return Workspace;
}

export function App() {
  const name = useEditor((state) => state.doc && state.name);
  const language = useLanguage((state) => state.language);
  useEffect(() => {
    document.title = name ? `${name} – Sway` : 'Sway';
  }, [name]);
  const Workspace = useWorkspace();
  return (
    <I18nProvider key={language} locale={language}>
      <TopBar />
      <main>
        {name === undefined ? (
          <Welcome />
        ) : (
          <Guard>{Workspace ? <Workspace /> : <ProgressBar progress={{ text: t('open.drawing') }} />}</Guard>
        )}
      </main>
      <FileDrop />
      <Notices />
      <Guard>
        <Dialogs />
      </Guard>
    </I18nProvider>
  );
}
