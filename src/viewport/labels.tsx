// Words over the picture: the name of what the pointer rests on, and which of two avatars is which.

import { addAfterEffect, type RootState } from '@react-three/fiber';
import { X } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Vector3 } from 'three';
import { t } from '../i18n/index.ts';
import { againstLabel, useCompare } from '../state/compare.ts';
import { useHover } from '../state/hover.ts';
import { itemsName } from '../state/names/index.ts';
import { useRigStructure } from '../state/selection.ts';
import { add, clamp, type Vec3 } from '../util/math.ts';
import { selectionBox } from './framing.ts';
import { ghostShift } from './ghost-place.ts';
import { currentFrame, type Frame } from './overlays/frame.ts';
import { toScreen } from './pick.ts';

interface LabelProps {
  get(): RootState;
  text: string;
  kind: 'item' | 'figure';
  /** The point in the world that it follows. */
  at(frame: Frame): Vec3 | undefined;
  children?: ReactNode;
}

/** A figure's label stays at the foot of the view. An item's stands beside the avatar, level with that item. */
function Label({ get, text, kind, at, children }: LabelProps) {
  const element = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    // Reading a size makes the browser lay the page out, which is too slow for every frame.
    let size: { offsetWidth: number; offsetHeight: number } | undefined;
    function place(): void {
      const frame = currentFrame();
      const point = frame && at(frame);
      const label = element.current;
      if (!label) return;
      const { width, height } = get().size;
      const [x, y] = point ? toScreen(get(), point) : [Infinity, Infinity];
      label.hidden = kind === 'figure' ? !(x > 0 && x < width) : !Number.isFinite(x);
      if (label.hidden) return;
      size ??= { offsetWidth: label.offsetWidth, offsetHeight: label.offsetHeight };
      const left = kind === 'figure' ? x - size.offsetWidth / 2 : x + 0.1 * height;
      const top = kind === 'figure' ? height : y - size.offsetHeight / 2;
      const within = (value: number, room: number) => clamp(value, 8, room - 8);
      label.style.translate = `${within(left, width - size.offsetWidth)}px ${within(top, height - size.offsetHeight)}px`;
    }
    place();
    return addAfterEffect(place);
  });
  return (
    <p ref={element} className={`viewport-label floating ${kind}`}>
      {text}
      {children}
    </p>
  );
}

const hipsOf = ({ rig, display }: Frame): Vec3 =>
  display.position(rig.skeleton.humanBones.get('hips') ?? rig.skeleton.order[0]);

function middleOfHovered(frame: Frame): Vec3 | undefined {
  const box = selectionBox({ ...frame, selection: frame.hovered });
  return box.isEmpty() ? undefined : box.getCenter(new Vector3()).toArray();
}

export function Labels({ get }: { get(): RootState }) {
  const rig = useRigStructure();
  const { ghost, flipped, against } = useCompare();
  const name = itemsName(rig, useHover().ids);
  const [own, other] = flipped ? [againstLabel(against), t('compare.now')] : [t('compare.now'), againstLabel(against)];
  return (
    <>
      {ghost === 'beside' && (
        <>
          <Label get={get} kind="figure" text={other} at={(frame) => add(hipsOf(frame), ghostShift(rig))}>
            <button
              type="button"
              className="button icon"
              aria-label={t('chip.ghost.clear')}
              title={t('chip.ghost.clear')}
              onClick={() => useCompare.setState({ ghost: 'off' })}
            >
              <X size={12} />
            </button>
          </Label>
          <Label get={get} kind="figure" text={own} at={hipsOf} />
        </>
      )}
      {name && <Label get={get} kind="item" text={name} at={middleOfHovered} />}
    </>
  );
}
