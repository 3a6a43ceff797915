// Export for another app, or as the other version. The open document stays as it is.

import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { TERM_NAMES, TERMS, type Terms, termsOf } from '../convert/terms.ts';
import { t } from '../i18n/index.ts';
import { Choice } from '../panels/controls/choice.tsx';
import { Sheet } from '../panels/controls/sheet.tsx';
import { Tick } from '../panels/controls/tick.tsx';
import { APPS } from '../sim/apps.ts';
import { motionOf } from '../sim/motions/index.ts';
import { DEFAULT_RUNTIME } from '../sim/runtimes.ts';
import { useEditor, useSettledDocument } from '../state/editor.ts';
import { describeGap } from '../state/limits.ts';
import { listOf, namesForRaw } from '../state/names/index.ts';
import { download, withoutEnding } from '../state/save.ts';
import { currentScenario } from '../state/scenario.ts';
import { useTask } from '../state/use-task.ts';
import { useView } from '../state/view.ts';
import { clamp } from '../util/math.ts';
import { openStudio } from '../viewport/film/studio.ts';
import { openDocument, type VrmDocument } from '../vrm/document.ts';
import type { Version } from '../vrm/rig.ts';
import type { Background } from '../worker/background.ts';
import { usePaused } from './use-paused.ts';

/** Pixels of the picture of both. */
const PICTURE = [600, 520] as const;
/** Seconds. After a stall the rest is skipped. */
const LONGEST_STEP = 0.1;

export default function ConvertDialog({ onClose }: { onClose(): void }) {
  const doc = useSettledDocument();
  const to: Version = doc.rig.version === '1.0' ? '0.x' : '1.0';
  const app = useView((state) => (state.app && APPS[state.app].opens[to] ? state.app : undefined));
  const { stated, proposed, notices } = useMemo(() => termsOf(doc.source), [doc.source]);
  const [terms, setTerms] = useState(proposed);
  const [isConfirmed, setConfirmed] = useState(false);
  const { result, failure, busy } = useTask(
    useCallback((background: Background) => background.run('convert', doc, to, terms, app), [doc, to, terms, app]),
  );
  // The terms do not show in the picture, so it keeps the first result.
  const [shown, setShown] = useState(result);
  if (result && !shown) setShown(result);
  usePaused();

  function save(): void {
    if (result) download([result.bytes], `${withoutEnding(useEditor.getState().name)}-${app ?? `vrm${to[0]}`}.vrm`);
    onClose();
  }

  return (
    <Sheet title={t('convert.title', { version: to })} onClose={onClose}>
      <div className="convert" aria-busy={busy}>
        <div>
          {failure ? (
            <p role="alert">{failure.replace(/^Error: /, '')}</p>
          ) : shown ? (
            <Both doc={doc} bytes={shown.bytes} />
          ) : (
            <div className="both" data-waiting={t('convert.working')} />
          )}
          {shown && (
            <>
              <h3>{t('convert.losses')}</h3>
              <ul>
                {(result ?? shown).losses.map(({ loss, names }) => (
                  <li key={loss}>{t(`loss.${loss}`, { names: listOf(namesForRaw(doc.rig, names)) })}</li>
                ))}
                {shown.trimmed && app && <li>{t('convert.trimmed', { ...shown.trimmed, app: APPS[app].title })}</li>}
                {shown.losses.length === 0 && !shown.trimmed && <li>{t('convert.whole')}</li>}
                {doc.rig.chains.length > 0 && <li>{describeGap(shown.moved)}</li>}
              </ul>
            </>
          )}
        </div>
        <div>
          <table className="list">
            <thead>
              <tr>
                <th>{t('convert.terms')}</th>
                <th>{t('convert.old')}</th>
                <th>{t('convert.new')}</th>
              </tr>
            </thead>
            <tbody>
              {(['name', 'author'] as const).map((key) => (
                <tr key={key}>
                  <td>{t(`terms.${key}`)}</td>
                  <td colSpan={2}>
                    <input
                      aria-label={t(`terms.${key}`)}
                      value={terms[key]}
                      onChange={({ target }) => setTerms({ ...terms, [key]: target.value })}
                    />
                  </td>
                </tr>
              ))}
              {TERM_NAMES.map((term) => (
                <tr key={term} className={(stated[term] ?? terms[term]) === terms[term] ? undefined : 'changed'}>
                  <td>{t(`terms.${term}`)}</td>
                  <td>{t(`terms.${stated[term] ?? 'unstated'}`)}</td>
                  <td>
                    <Choice
                      bare
                      label={t(`terms.${term}`)}
                      value={TERMS[term].map(String).indexOf(String(terms[term]))}
                      options={TERMS[term].map((value, i) => [i, t(`terms.${value}`)])}
                      onChange={(i) => setTerms({ ...terms, [term]: TERMS[term][i] } as Terms)}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          <label className="help">
            {t('terms.addresses')}
            <textarea
              rows={3}
              value={terms.addresses}
              onChange={({ target }) => setTerms({ ...terms, addresses: target.value })}
            />
            {notices.join(' ')}
          </label>
          <Tick checked={isConfirmed} onChange={setConfirmed}>
            {t('convert.confirm')}
          </Tick>
          <div className="buttons">
            <button
              type="button"
              className="button primary"
              disabled={!isConfirmed || busy || !result || !terms.name.trim() || !terms.author.trim()}
              onClick={save}
            >
              {t('convert.run')}
            </button>
            <button type="button" className="button quiet" onClick={onClose}>
              {t('cancel')}
            </button>
          </div>
        </div>
      </div>
    </Sheet>
  );
}

/** The avatar and its other version, side by side in the current motion. */
function Both({ doc, bytes }: { doc: VrmDocument; bytes: Uint8Array }) {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let [request, isOpen] = [0, true];
    const figures = [doc, openDocument(bytes)].map((each) => ({
      doc: each,
      label: t('bar.version', { version: each.rig.version }),
    }));
    const scenario = { ...currentScenario(doc.rig), runtime: DEFAULT_RUNTIME, turns: [] };
    const { duration, loops } = motionOf(scenario.motion);
    const opening = openStudio({ figures, scenario, size: PICTURE, region: 'avatar', side: 'front', start: 0 });
    opening.then(
      ({ canvas, draw }) => {
        let [seconds, last] = [0, performance.now()];
        function play(now: number): void {
          seconds += clamp((now - last) / 1000, 0, LONGEST_STEP);
          if (seconds > duration && !loops) seconds = 0;
          last = now;
          draw(seconds);
          request = requestAnimationFrame(play);
        }
        if (!isOpen) return;
        holder.current?.replaceChildren(canvas);
        play(last);
      },
      // With no WebGL there is no picture, and the rest works.
      () => holder.current?.setAttribute('hidden', ''),
    );
    return () => {
      isOpen = false;
      cancelAnimationFrame(request);
      opening.then(
        ({ close }) => close(),
        () => {},
      );
    };
  }, [doc, bytes]);
  return <div className="both" ref={holder} data-waiting={t('convert.working')} />;
}
