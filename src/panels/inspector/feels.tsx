import { t } from '../../i18n/index.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import { FEEL_NAMES, STRENGTHS } from '../../rigging/feels/parameters.ts';
import { useClipping } from '../../state/clipping.ts';
import { useEditor } from '../../state/editor.ts';
import { chooseFeel, cutOf, feelOf, useFeels } from '../../state/feels.ts';
import { fixClipping } from '../../state/fix.ts';
import { centimetres } from '../../state/names/index.ts';
import { useSelection } from '../../state/selection.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Segments } from '../controls/segments.tsx';

export function Feels() {
  const [first, ...others] = useSelection()
    .chains.filter(({ joints }) => joints.length > 0)
    .map(feelOf);
  const wanted = useFeels((state) => state.wanted);
  const feel = wanted ?? (others.every((each) => each?.name === first?.name) ? first : undefined);
  return (
    <section className="feels" aria-busy={!!wanted}>
      <header>
        <h3>{t('feels.title')}</h3>
        <ActionButton id="compareFeels" />
      </header>
      <Segments
        label={t('feels.title')}
        value={feel?.name ?? ''}
        options={FEEL_NAMES.map((name) => [name, t(`feels.${name}`)])}
        onChange={(name) => name && void chooseFeel({ name, strength: 1 })}
      />
      <p className="help">{t(feel ? `feels.${feel.name}.help` : 'feels.help')}</p>
      {feel && (
        <label className="labelled">
          {t('feels.strength')}
          <input
            type="range"
            min={STRENGTHS[0]}
            max={STRENGTHS[1]}
            step={0.05}
            value={feel.strength}
            onChange={({ target }) => void chooseFeel({ ...feel, strength: target.valueAsNumber }, true)}
          />
        </label>
      )}
      {feel && <Clipping />}
    </section>
  );
}

function Clipping() {
  const [{ chains }, { found, isMeasuring }] = [useSelection(), useClipping()];
  const { before } = useFeels();
  const isSame = useEditor(({ selection }) => selection === before?.selection);
  if (!found || isMeasuring || !isSame || cutOf(chains, found, before?.found) < MEASURE.leastAdvised / 2) return null;
  return (
    <p className="aside" role="status">
      {t('feels.clips', { cut: centimetres(cutOf(chains, found)) })}{' '}
      <button type="button" className="link" onClick={() => void fixClipping(chains.map(({ id }) => id))}>
        {t('action.fixClipping')}
      </button>
    </p>
  );
}
