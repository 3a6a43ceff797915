// Saving presets, and applying one once the user has seen what it does.

import { refusalText, t } from '../i18n/index.ts';
import { applyPreset } from '../presets/apply.ts';
import { presetOf } from '../presets/capture.ts';
import type { Preset } from '../presets/format.ts';
import { presetText, readTuning } from '../presets/text.ts';
import { inWords, PresetError } from '../presets/words.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { VrmError } from '../vrm/errors.ts';
import { enforce } from '../vrm/limits.ts';
import { commit, edit, useEditor } from './editor.ts';
import { dismiss, notify } from './notices.ts';
import { declinePreset, type PresetOffer, usePresetOffer } from './preset-offer.ts';
import { download, withoutEnding } from './save.ts';
import { selectionIn } from './selection.ts';
import { load } from './session.ts';

export function savePreset(what: 'rig' | 'selection'): void {
  commit();
  const { doc, name } = useEditor.getState();
  if (!doc) return;
  const preset = presetOf(doc, what === 'rig' ? doc.rig.chains : selectionIn(doc.rig).chains);
  download([presetText(preset)], `${withoutEnding(name)}-${what === 'rig' ? 'preset' : 'selection'}.json`);
}

function offer(from: string, preset: Preset, to: string, before: VrmDocument): void {
  usePresetOffer.setState({ offer: { from, to, before, applied: applyPreset(before, preset) } });
}

/** Offers the tuning in a preset or another avatar to the open one. */
export async function importTuning(file: File): Promise<void> {
  const refuse = (text: string) =>
    notify({ key: 'open', tone: 'error', title: t('preset.failed', { name: file.name }), text });
  try {
    enforce('fileSize', file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const preset = readTuning(file.name, bytes);
    commit();
    const { doc, name } = useEditor.getState();
    dismiss('open');
    if (doc) offer(file.name, preset, name, doc);
    else refuse(t('preset.noAvatar'));
  } catch (error) {
    if (error instanceof PresetError)
      refuse(
        t(
          error.code,
          inWords(error.values, (key) => t(`value.${key}`)),
        ),
      );
    else refuse(error instanceof VrmError ? refusalText(error) : t('open.unreadable', { detail: String(error) }));
  }
}

/** Offers the open avatar's tuning to one that is about to open. False if it has none. */
export function keepTuning(nextName: string, next: VrmDocument): boolean {
  commit();
  const { doc, name } = useEditor.getState();
  const preset = doc && presetOf(doc);
  if (!preset?.springs.length) return false;
  offer(name, preset, nextName, next);
  return true;
}

/** One undo step, after opening the avatar if it is a new one. */
export function acceptPreset({ to, before, applied }: PresetOffer): void {
  declinePreset();
  if (before !== useEditor.getState().doc) load(to, before);
  edit(() => ({ doc: applied.doc, select: applied.chains }));
}

export function pickPreset(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,.vrm,.glb,.gltf' });
  input.onchange = () => input.files?.[0] && void importTuning(input.files[0]);
  input.click();
}
