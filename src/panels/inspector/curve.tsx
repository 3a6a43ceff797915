import type { KeyboardEvent, PointerEvent } from 'react';
import { useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { RANGES } from '../../rigging/adjust.ts';
import { angleLinesOf, bendAngles, bendProfile, linesOf, profileOf } from '../../rigging/profile.ts';
import { commit, preview, useEditor } from '../../state/editor.ts';
import { centimetres } from '../../state/names/index.ts';
import { mirrored, selectedStretches } from '../../state/rigging.ts';
import { selectionIn, useSelection } from '../../state/selection.ts';
import { useRuntime } from '../../state/view.ts';
import { spreadOf } from '../../util/arrays.ts';
import { clamp, roundToFloat } from '../../util/math.ts';
import type { NumberKey } from '../../vrm/rig.ts';
import { NUMBER_KEYS } from '../../vrm/rig.ts';
import { Options } from './pieces.tsx';
import { SLIDERS } from './spring-values.tsx';

/** Drawing more individual chains than this would make the plot unreadable. */
const MOST_DRAWN = 24;

type CurveKey = NumberKey | 'angle';
const ANGLE = { step: 1, usualMax: 180, range: [0, 180] };

const path = (values: number[], top: number) =>
  (values.length > 1 ? values : [values[0], values[0]])
    .map((value, i, all) => `${i / (all.length - 1)},${1 - value / top}`)
    .join(' ');

/** One value from root to tip, across the selected chains. Its knots can be dragged, or moved with the arrow keys. */
export function Curve() {
  const [wanted, setKey] = useState<CurveKey>('stiffness');
  const runtime = useRuntime();
  const chains = selectedStretches(useSelection());
  const angles = angleLinesOf(chains, runtime);
  const key = wanted === 'angle' && angles.length === 0 ? 'stiffness' : wanted;
  const lines = key === 'angle' ? angles : linesOf(chains, key, runtime);
  const knots = profileOf(lines);
  const plot = useRef<HTMLDivElement>(null);
  const [held, setHeld] = useState<{ top: number; wrote: boolean }>();
  const { step, usualMax, range } = key === 'angle' ? ANGLE : { ...SLIDERS[key], range: RANGES[key] };
  const top = held?.top ?? Math.min(range[1], Math.max(usualMax / 2, 1.3 * spreadOf(lines.flat()).max));

  function bend(knot: number, asked: number): void {
    const value = clamp(asked, range[0], range[1]);
    preview(
      mirrored((doc) => {
        const own = selectedStretches(selectionIn(doc.rig));
        return key === 'angle'
          ? bendAngles(doc, own, knot, value, runtime)
          : bendProfile(doc, own, key, knot, value, runtime);
      }),
    );
  }

  function drag(knot: number, { clientY }: PointerEvent): void {
    // After Esc cancels the gesture, the rest of the drag is ignored.
    if (!held || !plot.current || (held.wrote && !useEditor.getState().gesture)) return;
    const { bottom, height } = plot.current.getBoundingClientRect();
    bend(knot, Math.round((top * (bottom - clientY)) / height / step) * step);
    held.wrote = true;
  }

  function nudge(knot: number, event: KeyboardEvent): void {
    const sign = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    bend(knot, knots[knot] + sign * step * (event.shiftKey ? 10 : 1));
  }

  return (
    <>
      <Options
        label="curve.value"
        values={[key]}
        options={[
          ...NUMBER_KEYS.map((each) => [each, t(`field.${each}`)] as const),
          ...(angles.length > 0 ? [['angle', t('curve.angle')] as const] : []),
        ]}
        onChange={(chosen: CurveKey) => setKey(chosen)}
      />
      <div className="curve" ref={plot}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          {[...new Set(lines.slice(0, MOST_DRAWN).map((line) => path(line, top)))].map((points) => (
            <polyline key={points} points={points} />
          ))}
          <polyline className="mean" points={path(knots, top)} />
        </svg>
        {[...knots.keys()].map((knot) => (
          <div
            key={knot}
            role="slider"
            tabIndex={0}
            aria-label={t('curve.knot', { index: knot + 1, total: knots.length })}
            aria-orientation="vertical"
            aria-valuenow={roundToFloat(knots[knot])}
            aria-valuemax={top}
            style={{
              left: `${(100 * knot) / Math.max(knots.length - 1, 1)}%`,
              bottom: `${100 * clamp(knots[knot] / top, 0, 1)}%`,
            }}
            onPointerDown={({ currentTarget, pointerId }) => {
              currentTarget.setPointerCapture(pointerId);
              setHeld({ top, wrote: false });
            }}
            onPointerMove={(event) => drag(knot, event)}
            onLostPointerCapture={() => {
              setHeld(undefined);
              commit();
            }}
            onKeyDown={(event) => nudge(knot, event)}
            onKeyUp={commit}
          >
            <small>
              {key === 'hitRadius'
                ? centimetres(100 * knots[knot])
                : Number(knots[knot].toPrecision(key === 'angle' ? 3 : 2))}
            </small>
          </div>
        ))}
      </div>
      <p className="help ends">
        <span>{t('curve.root')}</span>
        <span>{t('curve.tip')}</span>
      </p>
    </>
  );
}
