import { exportDocument } from '../vrm/export.ts';
import { commit, useEditor } from './editor.ts';

/** Downloads the document as `<name>-tuned.vrm`. A .gltf stays a .gltf, and still points at its own files. */
export function exportFile(): void {
  commit();
  const { doc, name } = useEditor.getState();
  if (!doc) return;
  const stem = name.replace(/\.(vrm|glb|gltf)$/i, '');
  download(exportDocument(doc), `${stem}-tuned.${doc.source.container.binary ? 'vrm' : 'gltf'}`);
  useEditor.setState({ exported: doc.json });
}

/** Long enough for the browser to have taken the bytes, even from behind a "Save as" dialog. */
const URL_MILLISECONDS = 60_000;

export function download(pieces: (Uint8Array | string)[], name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(pieces as BlobPart[], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_MILLISECONDS);
}
