import { useCallback, useMemo, useState } from 'react';
import { t } from '../../i18n/index.ts';
import type { Lightening } from '../../rigging/lighten/index.ts';
import { collisionTests, lighten } from '../../rigging/lighten/index.ts';
import { edit, useSettledDocument } from '../../state/editor.ts';
import { chainsName, itemsName } from '../../state/names/index.ts';
import { useTask } from '../../state/use-task.ts';
import { groupBy, sumBy } from '../../util/arrays.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { sameJson } from '../../vrm/json.ts';
import type { Background } from '../../worker/background.ts';
import { Sheet } from '../controls/sheet.tsx';
import { Tick } from '../controls/tick.tsx';
import './problems.css';

export function LightenDialog({ onClose }: { onClose(): void }) {
  const doc = useSettledDocument();
  const { result, failure, busy } = useTask(
    useCallback((background: Background) => background.run('lightening', doc), [doc]),
  );
  return (
    <Sheet title={t('lighten.title')} onClose={onClose}>
      {result && !busy ? (
        <Offer doc={doc} found={result} onClose={onClose} />
      ) : (
        <p className="empty">{failure ? t('job.failed', { detail: failure }) : t('clipping.working')}</p>
      )}
    </Sheet>
  );
}

function Offer({ doc, found: { idle, unused }, onClose }: { doc: VrmDocument; found: Lightening; onClose(): void }) {
  const { rig } = doc;
  const [ticked, setTicked] = useState(() => new Set(idle.filter(({ isArm }) => !isArm).map(({ groupId }) => groupId)));
  const lighter = useMemo(
    () =>
      lighten(
        doc,
        idle.filter(({ groupId }) => ticked.has(groupId)),
      ),
    [doc, idle, ticked],
  );
  if (idle.length + unused.length === 0) return <p className="empty">{t('lighten.nothing')}</p>;

  function section(arms: boolean) {
    const groups = [
      ...groupBy(
        idle.filter(({ isArm }) => isArm === arms),
        ({ groupId }) => groupId,
      ),
    ];
    return (
      groups.length > 0 && (
        <div className="lighten">
          <h3>{t(arms ? 'lighten.arms' : 'lighten.beyond')}</h3>
          {arms && <p className="help">{t('lighten.armsHelp')}</p>}
          {groups.map(([id, pairs]) => (
            <Tick
              key={id}
              checked={ticked.has(id)}
              onChange={(on) => setTicked(new Set(on ? [...ticked, id] : [...ticked].filter((other) => other !== id)))}
            >
              {t('lighten.pair', {
                group: itemsName(rig, [id]),
                count: pairs.length,
                names: chainsName(
                  rig,
                  rig.chains.filter(({ spring }) => pairs.some(({ springId }) => springId === spring.id)),
                ),
              })}
              <small>{t('graph.testCount', { count: sumBy(pairs, ({ tests }) => tests) })}</small>
            </Tick>
          ))}
        </div>
      )
    );
  }

  const removed = {
    groups: rig.groups.length - lighter.rig.groups.length,
    colliders: rig.colliders.length - lighter.rig.colliders.length,
  };
  return (
    <>
      {section(false)}
      {section(true)}
      {removed.groups + removed.colliders > 0 && <p>{t('lighten.unused', removed)}</p>}
      <p role="status">
        <strong>{t('lighten.tests', { before: collisionTests(rig), after: collisionTests(lighter.rig) })}</strong>
      </p>
      <div className="buttons">
        <button
          type="button"
          className="button primary"
          disabled={sameJson(lighter.json, doc.json)}
          onClick={() => {
            edit(() => lighter);
            onClose();
          }}
        >
          {t('lighten.title')}
        </button>
        <button type="button" className="button quiet" onClick={onClose}>
          {t('cancel')}
        </button>
      </div>
    </>
  );
}
