// Loads the open file's model, and tells the work that waits for its first frame when that is drawn.

import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState } from 'react';
import { t } from '../i18n/index.ts';
import { skinKeyOf } from '../mesh/skin.ts';
import { otherRun, useCompare } from '../state/compare.ts';
import { useEditor } from '../state/editor.ts';
import { listOf } from '../state/names/index.ts';
import { dismiss, notify, showProgress } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import type { Source, VrmDocument } from '../vrm/document.ts';
import { structureOf } from '../vrm/rig.ts';
import { figureOf } from './figure.ts';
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

/** The documents that the avatar and the ghost show. Each stays the same object until its skin or structure changes. */
export function useShownDocuments(): (VrmDocument | undefined)[] {
  const { against, flipped } = useCompare();
  const keyOf = (doc: VrmDocument | undefined) => doc && skinKeyOf(doc) + structureOf(doc.rig);
  const [source, key] = [useEditor(({ doc }) => doc?.source), useEditor(({ doc }) => keyOf(doc))];
  return useMemo(() => {
    const { doc } = useEditor.getState();
    const both = source && key && doc ? [doc, otherRun(doc, against).doc] : [];
    return flipped ? both.reverse() : both;
  }, [source, key, against, flipped]);
}

/** The model itself, or a copy with the document's own weights. */
export function useSkinned(model: Model | undefined, doc: VrmDocument | undefined): Model | undefined {
  const key = doc && skinKeyOf(doc);
  // The key stands for all that is read of the document.
  const figure = useMemo(() => (model && doc && key ? figureOf(model, doc) : undefined), [model, key]);
  useEffect(() => () => figure?.dispose(), [figure]);
  return figure ?? model;
}
