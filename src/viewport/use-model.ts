// Loads the open file's model, and tells the work that waits for its first frame when that is drawn.

import { useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { t } from '../i18n/index.ts';
import { useEditor } from '../state/editor.ts';
import { listOf } from '../state/names/index.ts';
import { dismiss, notify, showProgress } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import type { Source } from '../vrm/document.ts';
import { disposeModel, loadModel, type Model } from './model.ts';

/** Milliseconds. Work that waits for the first frame starts by then, whatever has become of the drawing. */
const LONGEST_PREPARING = 10_000;

const endPreparing = () => useView.setState({ isPreparing: false });

/** With no picture to wait for, that work starts at once. */
export function usePreparingLimit(isDrawing: boolean): void {
  const milliseconds = isDrawing ? LONGEST_PREPARING : 0;
  const source = useEditor((state) => state.doc?.source);
  useEffect(() => {
    const timer = source && setTimeout(endPreparing, milliseconds);
    return () => clearTimeout(timer);
  }, [source, milliseconds]);
}

export function useModel(source: Source | undefined): Model | undefined {
  const renderer = useThree((state) => state.gl);
  const [loaded, setLoaded] = useState<{ source: Source; model: Model }>();

  useEffect(() => {
    if (!source) return;
    let wanted = true;
    showProgress({ text: t('open.drawing') });
    dismiss('model');
    const loading = loadModel(source, renderer);
    void loading.then((model) => {
      if (!wanted) return;
      showProgress(undefined);
      setLoaded({ source, model });
      if (model.trouble) notify({ key: 'model', tone: 'warning', text: describe(model.trouble) });
    });
    return () => {
      wanted = false;
      showProgress(undefined);
      void loading.then(disposeModel);
    };
  }, [source, renderer]);

  const model = loaded?.source === source ? loaded?.model : undefined;
  useEffect(() => {
    renderer.domElement.setAttribute('aria-busy', String(!model));
    if (!model) return;
    // The model is drawn in the next frame, and that is done when the one after it starts.
    let request = requestAnimationFrame(() => {
      request = requestAnimationFrame(endPreparing);
    });
    return () => cancelAnimationFrame(request);
  }, [renderer, model]);
  return model;
}

function describe(trouble: NonNullable<Model['trouble']>): string {
  if (trouble.kind === 'missing') return t('viewport.missing', { names: listOf(trouble.names) });
  if ('count' in trouble) return t(`viewport.${trouble.kind}`, { count: trouble.count });
  return t(`viewport.${trouble.kind}`, 'detail' in trouble ? { detail: trouble.detail } : {});
}
