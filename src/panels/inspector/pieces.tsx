// What the inspector's sections are made of.

import { ChevronRight, Focus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRef } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { MessageKey } from '../../i18n/index.ts';
import { t } from '../../i18n/index.ts';
import { twinsOf } from '../../rigging/mirror/twins.ts';
import type { ActionId } from '../../state/actions/index.ts';
import { edit, useDocument, useEditor, useSettledDocument } from '../../state/editor.ts';
import { chainName, colliderName, isGenerated, listOf, rawNames } from '../../state/names/index.ts';
import { renameSelection, storedName, targetsIn } from '../../state/rigging.ts';
import { selectionIn } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import type { Vec3 } from '../../util/math.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';
import { useTyping } from '../controls/use-typing.ts';

/** Which sections are expanded. This is kept when the selection changes. */
const useFolds = create<Partial<Record<MessageKey, boolean>>>(() => ({}));

/** A collapsible section. It starts closed, and renders its children only when open. */
export function Fold({ title, note, children }: { title: MessageKey; note?: string; children: ReactNode }) {
  const open = useFolds((folds) => !!folds[title]);
  const section = useRef<HTMLElement>(null);

  function toggle(): void {
    flushSync(() => useFolds.setState({ [title]: !open }));
    section.current?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <section className="fold" ref={section}>
      <h3>
        <button type="button" aria-expanded={open} onClick={toggle}>
          <ChevronRight size={13} />
          {t(title)}
          <small>{note}</small>
        </button>
      </h3>
      {open && children}
    </section>
  );
}

/** The file's own names for the selection are in its tooltip. */
export function Title({ name, count }: { name: string; count?: string }) {
  const { rig } = useSettledDocument();
  const ids = useEditor((state) => state.selection);
  return (
    <header>
      <h2 title={rawNames(rig, ids)}>
        <span>{name}</span> <small>{count}</small>
      </h2>
      <ActionButton id="frame" look="icon" icon={<Focus size={15} />} />
    </header>
  );
}

/** The name that the file stores for the selected spring or group, if just one is selected. */
export function NameField() {
  const { rig } = useDocument();
  const name = storedName(rig);
  const { typed, props } = useTyping((text) => text.trim() && edit((doc) => renameSelection(doc, text.trim())));
  if (name === undefined) return null;
  return (
    <label className="labelled">
      {t('field.name')}
      <input
        {...props}
        className="title"
        // A name that a tool made up is no use to edit, so the field starts empty.
        value={typed ?? (isGenerated(name) ? '' : name)}
        placeholder={t('field.unnamed')}
        title={name}
        onFocus={(event) => event.target.select()}
      />
    </label>
  );
}

/** A list of options for a selection whose parts may differ. */
export function Options<Value extends string | number>({
  label,
  hint,
  values,
  options,
  onChange,
}: {
  label: MessageKey;
  hint?: MessageKey;
  values: Value[];
  options: (readonly [Value, string])[];
  onChange(value: Value): void;
}) {
  const isMixed = new Set(values).size > 1 || !options.some(([option]) => option === values[0]);
  const all: (readonly [Value | '', string])[] = isMixed ? [['', t('field.mixed')], ...options] : options;
  return (
    <Choice
      label={t(label)}
      hint={hint && t(hint)}
      value={isMixed ? '' : values[0]}
      options={all}
      onChange={(value) => value !== '' && onChange(value)}
    />
  );
}

/** Buttons for those of these actions that are enabled. */
export function Offers({ ids }: { ids: ActionId[] }) {
  return (
    <div className="buttons">
      {ids.map((id) => (
        <ActionButton key={id} id={id} onlyIfEnabled />
      ))}
    </div>
  );
}

/** The components that these vectors share. One in which they differ is undefined. */
export const commonVector = (vectors: Vec3[]) =>
  [0, 1, 2].map((axis) =>
    vectors.every((vector) => vector[axis] === vectors[0][axis]) ? vectors[0]?.[axis] : undefined,
  );

/** While Mirror is on: what else an edit of the selection changes. */
export function MirrorNote() {
  const isOn = useView((state) => state.mirror);
  const { rig } = useSettledDocument();
  const ids = useEditor((state) => state.selection);
  if (!isOn) return null;
  const [own, all] = [selectionIn(rig, ids), targetsIn(rig)];
  const names = [
    ...all.chains.filter((chain) => !own.chains.includes(chain)).map((chain) => chainName(rig, chain)),
    ...all.colliders.filter((each) => !own.colliders.includes(each)).map((each) => colliderName(rig, each)),
  ];
  if (names.length > 0) return <p className="aside">{t('mirror.also', { names: listOf(names) })}</p>;
  const hasTwin = [...own.chains, ...own.colliders].some(({ id }) => twinsOf(rig).has(id));
  return !hasTwin && <p className="aside">{t('mirror.alone')}</p>;
}
