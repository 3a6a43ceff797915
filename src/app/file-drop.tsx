import { useEffect, useState } from 'react';
import { t } from '../i18n/index.ts';
import { useEditor } from '../state/editor.ts';
import { openFiles, tellUnused } from '../state/open.ts';
import { importTuning } from '../state/presets.ts';

const TARGETS = ['open', 'keep', 'take'] as const;

/** A file dropped outside every drop target is opened. */
const targetOf = ({ target }: DragEvent) =>
  (target instanceof Element && target.closest<HTMLElement>('[data-drop]')?.dataset.drop) || 'open';

/** The file input, and dropping anywhere on the page. */
export function FileDrop() {
  const [hovering, setHovering] = useState<string>();
  const isOpen = useEditor((state) => !!state.doc);
  useEffect(() => {
    const stop = new AbortController();
    function over(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(targetOf(event));
    }
    function drop(event: DragEvent): void {
      setHovering(undefined);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      const files = [...event.dataTransfer.files];
      if (targetOf(event) === 'take') {
        void importTuning(files[0]);
        tellUnused(files[0], files.slice(1));
      } else void openFiles(files, { keepsTuning: targetOf(event) === 'keep' });
    }
    window.addEventListener('dragenter', over, stop);
    window.addEventListener('dragover', over, stop);
    window.addEventListener('dragleave', (event) => event.relatedTarget || setHovering(undefined), stop);
    window.addEventListener('drop', drop, stop);
    return () => stop.abort();
  }, []);

  return (
    <>
      <input
        type="file"
        multiple
        hidden
        aria-label={t('open.input')}
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
      {hovering && (
        <div className="drop-cover">
          {isOpen ? (
            TARGETS.map((target) => (
              <div key={target} data-drop={target} data-active={target === hovering}>
                {t(`drop.${target}`)}
                <small>{t(`drop.${target}.help`)}</small>
              </div>
            ))
          ) : (
            <div>{t('open.drop')}</div>
          )}
        </div>
      )}
    </>
  );
}
