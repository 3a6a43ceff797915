import { useEffect, useState } from 'react';
import { t } from '../state/messages/index.ts';
import { openFiles } from '../state/open.ts';

/** The file input, and dropping anywhere on the page. */
export function FileDrop() {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    function over(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(true);
    }
    function drop(event: DragEvent): void {
      setHovering(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void openFiles([...event.dataTransfer.files]);
    }
    window.addEventListener('dragenter', over, stop);
    window.addEventListener('dragover', over, stop);
    window.addEventListener('dragleave', (event) => event.relatedTarget || setHovering(false), stop);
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
          <div>{t('open.drop')}</div>
        </div>
      )}
    </>
  );
}
