// Values copied from one part, to paste on others. They last while the page is open, so they can be pasted in another
// file.

import { t } from '../i18n/index.ts';
import { setAllValues } from '../rigging/adjust.ts';
import { mirrorShape, twinNode } from '../rigging/mirror/twins.ts';
import { applyProfile, valuesAt } from '../rigging/profile.ts';
import { shapeKey } from '../rigging/shapes.ts';
import { effectiveValues } from '../sim/runtimes.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { setShapes } from '../vrm/edits/colliders.ts';
import type { Rig, Shape, Values } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';
import { chainName, colliderName } from './names/index.ts';
import { notify } from './notices.ts';
import { currentRuntime, mirrored, swingingJoints } from './rigging.ts';
import type { Selection } from './selection.ts';
import { selectionIn } from './selection.ts';

let copied: { profile: Required<Values>[] } | { shape: Shape; node: number; source: WeakRef<object> } | undefined;

export function copyValues(): void {
  const { doc } = useEditor.getState();
  if (!doc) return;
  const selection = selectionIn(doc.rig);
  const [chain] = selection.chains;
  const own = swingingJoints(selection).filter((joint) => chain.joints.includes(joint));
  const [collider] = selection.colliders;
  if (own.length > 0)
    copied = { profile: own.map(({ settings }) => effectiveValues(settings.values, currentRuntime(doc))) };
  else if (collider?.shape) copied = { shape: collider.shape, node: collider.node, source: new WeakRef(doc.source) };
  else return;
  const name = own.length > 0 ? chainName(doc.rig, chain) : colliderName(doc.rig, collider);
  notify({ key: 'clipboard', tone: 'info', text: t('clipboard.copied', { name }) });
}

const fits = ({ version }: Rig, shape: Shape) => version === '1.0' || shapeKey(shape) === 'sphere';

export function canPaste({ settings, colliders }: Selection, { rig }: VrmDocument): boolean {
  return !!copied && ('profile' in copied ? settings.length > 0 : colliders.length > 0 && fits(rig, copied.shape));
}

export const pasteValues = mirrored((doc) => {
  const { chains, joints, settings, colliders } = selectionIn(doc.rig);
  const from = copied;
  if (!from) return doc;
  if ('shape' in from) {
    // A shape that is pasted on the same bone of the other side is mirrored.
    const isAcross = (node: number) =>
      from.source.deref() === doc.source && node !== from.node && twinNode(doc.rig, node) === from.node;
    const shapeOn = (node: number) =>
      isAcross(node) ? mirrorShape(doc.rig, from.shape, from.node, currentRuntime(doc)) : from.shape;
    return setShapes(
      doc,
      colliders.map((collider) => [collider, shapeOn(collider.node)]),
    );
  }
  return joints.length > 0
    ? setAllValues(doc, settings, valuesAt(from.profile, [0]))
    : applyProfile(doc, chains, from.profile);
});
