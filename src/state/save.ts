import { t } from '../i18n/index.ts';
import type { Source, VrmDocument } from '../vrm/document.ts';
import { exportDocument } from '../vrm/export.ts';
import { commit, useEditor } from './editor.ts';
import { notify } from './notices.ts';

export const withoutEnding = (name: string) => name.replace(/\.(vrm|glb|gltf)$/i, '');

/** A .gltf stays a .gltf, and still points at its own files. */
const tunedName = (name: string, { container }: Source) =>
  `${withoutEnding(name)}-tuned.${container.binary ? 'vrm' : 'gltf'}`;

/** Downloads the document as `<name>-tuned.vrm`. */
export function exportFile(): void {
  commit();
  const { doc, name } = useEditor.getState();
  if (doc) downloadDocument(doc, name);
}

function downloadDocument(doc: VrmDocument, name: string): void {
  download(exportDocument(doc), tunedName(name, doc.source));
  markExported(doc);
}

function markExported({ source, json }: VrmDocument): void {
  if (useEditor.getState().doc?.source === source) useEditor.setState({ exported: json });
}

declare global {
  interface Window {
    showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
  }
}

/** The handle that each open file is saved to. It only ever comes from the browser's save dialog. */
const places = new WeakMap<Source, FileSystemFileHandle>();
/** Saves happen one after another, so that an older one never lands last. */
let queue = Promise.resolve();

/** Asks where to save the first time, and then reuses that file. A browser that cannot ask downloads it. */
export function saveFile(asks = false): void {
  commit();
  const { doc, name } = useEditor.getState();
  if (!doc || !window.showSaveFilePicker) exportFile();
  else queue = queue.then(() => write(doc, name, asks));
}

async function write(doc: VrmDocument, name: string, asks: boolean): Promise<void> {
  const { source } = doc;
  let place = asks ? undefined : places.get(source);
  try {
    place ??= await window.showSaveFilePicker?.({ suggestedName: tunedName(name, source) });
    if (!place) return;
    // The browser writes beside the file, and swaps the two only once all is written.
    await new Blob(exportDocument(doc) as BlobPart[]).stream().pipeTo(await place.createWritable());
    places.set(source, place);
    markExported(doc);
    notify({ key: 'save', tone: 'info', text: t('save.done', { name: place.name }) });
  } catch (error) {
    // From the dialog, an AbortError is Cancel. From the file, it means that the browser's scan refused it.
    const fromDialog = !place && error instanceof DOMException ? error.name : '';
    if (fromDialog === 'AbortError') return;
    places.delete(source);
    downloadDocument(doc, name);
    // A page in another site's frame may not open the dialog.
    if (fromDialog !== 'SecurityError')
      notify({
        key: 'save',
        tone: 'error',
        text: t('save.failed', { detail: String(error), name: tunedName(name, source) }),
      });
  }
}

/** Long enough for the browser to have read the bytes, even if it shows a "Save as" dialog first. */
const URL_MILLISECONDS = 60_000;

export function download(pieces: (Uint8Array | string)[], name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(pieces as BlobPart[], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_MILLISECONDS);
}
