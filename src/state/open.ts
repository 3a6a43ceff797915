// Opening files. Whatever goes wrong, the avatar that is open stays open.

import { refusalText, t } from '../i18n/index.ts';
import { unpack } from '../mesh/unpack.ts';
import { formatOf } from '../mocap/format.ts';
import { isPlainVrma, jsonOf, motionKindOf } from '../vrm/animation.ts';
import { openDocument, type VrmDocument } from '../vrm/document.ts';
import { VrmError } from '../vrm/errors.ts';
import type { JsonObject } from '../vrm/json.ts';
import { enforce } from '../vrm/limits.ts';
import { findResource, type Resources, resourceUris } from '../vrm/resources.ts';
import { ask } from './confirm.ts';
import { commit, hasUnexportedEdits, useEditor } from './editor.ts';
import { importMotion } from './motion-files.ts';
import { listOf } from './names/index.ts';
import { dismiss, notify, showProgress } from './notices.ts';
import { setPlaying } from './playback.ts';
import { importTuning, keepTuning } from './presets.ts';
import { exportFile } from './save.ts';
import { addClip, freeClipName } from './scenario.ts';
import { load } from './session.ts';

/** A file that is about to be read. */
interface Incoming {
  name: string;
  read(): Promise<Blob>;
}

const MOTION_FILE = /\.(vrma|bvh|fbx|vmd)$/i;

let latest = 0;

/** Opens the avatar among these files. The others may be the buffers and textures that it names. */
export function openFiles(files: File[], { keepsTuning = false } = {}): Promise<void> {
  if (files.length === 1 && /\.json$/i.test(files[0].name)) return importTuning(files[0]);
  const rank = ({ name }: File) => (/\.vrm$/i.test(name) ? 0 : /\.gl(b|tf)$/i.test(name) ? 1 : 2);
  return open(
    files.toSorted((a, b) => rank(a) - rank(b)).map((file) => ({ name: file.name, read: async () => file })),
    keepsTuning,
  );
}

/** Opens files that are served beside the page, the avatar first. */
export function openUrls(urls: string[]): Promise<void> {
  const folder = (urls[0] ?? '').lastIndexOf('/') + 1;
  return open(
    urls.map((url) => ({
      name: decodeURIComponent(url.slice(folder)),
      async read() {
        const response = await fetch(url);
        if (!response.ok) throw new Error(`HTTP ${response.status}`);
        return response.blob();
      },
    })),
  );
}

async function open([main, ...others]: Incoming[], keepsTuning = false): Promise<void> {
  if (!main) return;
  const turn = ++latest;
  const clips = others.filter(({ name }) => MOTION_FILE.test(name));
  const report = (done?: number) =>
    turn === latest && showProgress({ text: t('open.reading', { name: main.name }), done });
  try {
    report();
    const bytes = await readBytes(await main.read(), report);
    const resources = new Map<string, Uint8Array>();
    const offered = new Map(others.map((other) => [other.name, other]));
    const { doc, json } = recognise(main.name, bytes, resources);
    for (const uri of doc ? resourceUris(json) : resourceUris(json, ['buffers'])) {
      const { file } = findResource(offered, uri);
      if (file && !resources.has(file.name)) resources.set(file.name, await readBytes(await file.read(), report));
    }
    if (doc) await unpack(doc.source);
    if (turn !== latest) return;
    showProgress(undefined);
    dismiss('open');
    if (doc) {
      if (!keepsTuning || !keepTuning(main.name, doc)) {
        if (!(await mayReplace(main.name)) || turn !== latest) return;
        load(main.name, doc);
      }
    } else if (isPlainVrma(json)) {
      addClip({ name: freeClipName(main.name), bytes });
      setPlaying(true);
    } else await importMotion(freeClipName(main.name), { bytes, resources });
    tellUnused(main, others);
    await open(clips);
  } catch (error) {
    if (turn !== latest) return;
    showProgress(undefined);
    const text = error instanceof VrmError ? refusalText(error) : t('open.unreadable', { detail: String(error) });
    notify({ key: 'open', tone: 'error', title: t('open.failed', { name: main.name }), text });
  }
}

/** Says which avatars and presets were given along with the one file that is used. */
export function tellUnused({ name }: { name: string }, others: { name: string }[]): void {
  const unused = others.map((other) => other.name).filter((other) => /\.(vrm|glb|gltf|json)$/i.test(other));
  if (unused.length > 0)
    notify({ key: 'unused', tone: 'warning', text: t('open.unused', { name, others: listOf(unused) }) });
}

/** An avatar gives a document, and a motion none. Anything else is refused. `json` is empty unless the file is a glTF. */
function recognise(name: string, bytes: Uint8Array, resources: Resources): { doc?: VrmDocument; json: JsonObject } {
  if (formatOf(bytes) || MOTION_FILE.test(name)) return { json: jsonOf(bytes) };
  try {
    const doc = openDocument(bytes, resources);
    return { doc, json: doc.json };
  } catch (error) {
    const json = jsonOf(bytes);
    if (motionKindOf(json)) return { json };
    throw error;
  }
}

/** Asks for confirmation if the open avatar has edits that were not exported. */
async function mayReplace(next: string): Promise<boolean> {
  commit();
  const state = useEditor.getState();
  if (!hasUnexportedEdits(state)) return true;
  const answer = await ask({
    title: t('leave.title', { name: state.name }),
    text: t('leave.text', { next }),
    answers: [t('leave.export'), t('leave.anyway')],
  });
  if (answer === 0) exportFile();
  return answer !== undefined;
}

const SLICE = 4 * 2 ** 20;

async function readBytes(blob: Blob, report: (done: number) => void): Promise<Uint8Array> {
  enforce('fileSize', blob.size);
  const bytes = new Uint8Array(blob.size);
  for (let at = 0; at < blob.size; at += SLICE) {
    report(at / blob.size);
    bytes.set(new Uint8Array(await blob.slice(at, at + SLICE).arrayBuffer()), at);
  }
  return bytes;
}

export function pickFile(): void {
  document.querySelector<HTMLInputElement>('input[type=file]')?.click();
}
