import { Sparkles } from 'lucide-react';
import type { LooseStrands } from '../../fit/auto/loose-strands.ts';
import { t } from '../../i18n/index.ts';
import { FEEL_NAMES, STRAND_KINDS } from '../../rigging/feels/parameters.ts';
import { hasSprings, rigChosenStrands } from '../../state/auto-rig.ts';
import { useFindings } from '../../state/findings.ts';
import { chosenStrands, isTicked, useLooseStrands } from '../../state/loose-strands.ts';
import { sidelessBoneName } from '../../state/names/index.ts';
import { useNotices } from '../../state/notices.ts';
import { useRigStructure } from '../../state/selection.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';
import { Segments } from '../controls/segments.tsx';
import { Tick } from '../controls/tick.tsx';

const useIsBusy = () => useNotices(({ progress }) => !!progress?.cancel);

/** Rigs the parts that are ticked. It waits while they are looked for, or another job runs. */
export function RigButton() {
  const hasChoice = useLooseStrands((state) => chosenStrands(state).length > 0);
  const isChecking = useFindings((state) => state.checking);
  const isBusy = useIsBusy();
  return (
    <button
      type="button"
      className="button primary"
      disabled={!hasChoice || isChecking || isBusy}
      onClick={() => void rigChosenStrands()}
    >
      <Sparkles size={14} />
      {t('auto.run')}
    </button>
  );
}

/** The parts that could swing, to be ticked, told apart and rigged. */
export function AutoRig() {
  const { parts, feel } = useLooseStrands();
  const swings = hasSprings(useRigStructure());
  const isBusy = useIsBusy();
  const isOffering = !!parts && parts.length > 0;
  return (
    <section className="auto-rig">
      <h2>{t('auto.title')}</h2>
      <p className="help">
        {t(!parts ? 'auto.looking' : isOffering ? 'auto.help' : swings ? 'auto.allSwing' : 'auto.nothing')}
      </p>
      {isOffering && (
        <fieldset disabled={isBusy}>
          <ul>
            {parts.map((part) => (
              <PartRow key={part.key} part={part} />
            ))}
          </ul>
          <Segments
            label={t('feels.title')}
            value={feel}
            options={FEEL_NAMES.map((each) => [each, t(`feels.${each}`)])}
            onChange={(each) => useLooseStrands.setState({ feel: each })}
          />
          {swings && <RigButton />}
        </fieldset>
      )}
      <p className="help">{t('auto.byHand')}</p>
      <ActionButton id="makeSwing" />
    </section>
  );
}

function PartRow({ part }: { part: LooseStrands }) {
  const state = useLooseStrands();
  const { key, bone, roots, shapes, obstacle } = part;
  const name = t(`loose.${part.kind}`);
  const point = (pointed?: string) => () => useLooseStrands.setState({ pointed });
  return (
    <li onPointerEnter={point(key)} onPointerLeave={point()} onFocus={point(key)} onBlur={point()}>
      <Tick
        label={name}
        checked={isTicked(state, part)}
        onChange={(on) => useLooseStrands.setState({ ticks: { ...state.ticks, [key]: on } })}
      />
      <Choice
        bare
        label={t('auto.kind', { name })}
        value={state.kinds[key] ?? part.kind}
        options={(shapes?.length === 0 ? [part.kind] : STRAND_KINDS).map((kind) => [kind, t(`loose.${kind}`)])}
        onChange={(kind) => useLooseStrands.setState({ kinds: { ...state.kinds, [key]: kind } })}
      />
      <small>
        {shapes ? t('auto.addsBones') : t('auto.strands', { count: roots.length, part: sidelessBoneName(bone) })}
      </small>
      {obstacle && <p className="aside">{t(`rebuild.${obstacle}`)}</p>}
    </li>
  );
}
