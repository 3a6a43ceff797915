import { t } from '../../i18n/index.ts';
import { STRAND_KINDS } from '../../rigging/feels/parameters.ts';
import { COUNTS } from '../../rigging/strand/parameters.ts';
import { adjustSwing, finishSwing, useSwing } from '../../state/make-swing.ts';
import { useView } from '../../state/view.ts';
import { Choice } from '../controls/choice.tsx';
import { Tick } from '../controls/tick.tsx';
import { SkirtChains } from './rebuild.tsx';

const upTo = (most: number) => Array.from({ length: most }, (_, i) => [i + 1, String(i + 1)] as const);

/** What Make it swing has picked, in the inspector's place. */
export function MakeSwing() {
  const { picked, rig, refusal, waiting } = useSwing();
  const mirror = useView((state) => state.mirror);
  const shape = rig?.shape && { ...rig.shape, ...picked };
  const obstacle = refusal ?? rig?.obstacle;
  return (
    <section className="make-swing" aria-busy={waiting > 0}>
      <h2>{t('action.makeSwing')}</h2>
      <p className="help">{t(picked.isGarment ? 'swing.garment' : shape ? 'swing.adjust' : 'swing.pick')}</p>
      {rig?.replaces && <p className="aside">{t('swing.replaces')}</p>}
      {picked.isGarment && <SkirtChains onChange={() => adjustSwing({}, true)} />}
      {shape && (
        <>
          <Choice
            label={t('swing.kind')}
            value={picked.kind ?? rig.kind}
            options={STRAND_KINDS.map((kind) => [kind, t(`loose.${kind}`)])}
            onChange={(kind) => adjustSwing({ kind })}
          />
          <Choice
            label={t('swing.chains')}
            value={shape.chains}
            options={upTo(COUNTS.mostChains)}
            onChange={(chains) => adjustSwing({ chains })}
          />
          <Choice
            label={t('swing.bones')}
            value={shape.bones}
            options={upTo(COUNTS.mostBones)}
            onChange={(bones) => adjustSwing({ bones })}
          />
          {rig.hasTwin && (
            <Tick checked={mirror} onChange={(on) => useView.setState({ mirror: on })}>
              {t('swing.mirror')}
            </Tick>
          )}
        </>
      )}
      {obstacle && (
        <p className="aside" role="alert">
          {t(`rebuild.${obstacle}`)}
        </p>
      )}
      <div className="buttons">
        <button type="button" className="button" onClick={() => useView.setState({ tool: undefined })}>
          {t('cancel')}
        </button>
        <button
          type="button"
          className="button primary"
          disabled={waiting > 0 || !rig?.ids.length}
          onClick={() => void finishSwing()}
        >
          {t('swing.done')}
        </button>
        {waiting > 0 && <progress aria-label={t('auto.looking')} />}
      </div>
    </section>
  );
}
