import { Sparkles } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { hasSprings, rigChosenParts } from '../../state/auto-rig.ts';
import { useFindings } from '../../state/findings.ts';
import { chosenParts, isTicked, useLooseParts } from '../../state/loose-parts.ts';
import { sidelessPartName } from '../../state/names/index.ts';
import { useNotices } from '../../state/notices.ts';
import { useRigStructure } from '../../state/selection.ts';
import { AUTO, type Firmness, PART_KINDS } from '../../tune/auto/parameters.ts';
import type { LoosePart } from '../../tune/auto/parts.ts';
import { Choice } from '../controls/choice.tsx';
import { Segments } from '../controls/segments.tsx';
import { Tick } from '../controls/tick.tsx';

const useIsBusy = () => useNotices(({ progress }) => !!progress?.cancel);

/** Rigs the parts that are ticked. It waits while they are looked for, or another job runs. */
export function RigButton() {
  const hasChoice = useLooseParts((state) => chosenParts(state).length > 0);
  const isChecking = useFindings((state) => state.checking);
  const isBusy = useIsBusy();
  return (
    <button
      type="button"
      className="button primary"
      disabled={!hasChoice || isChecking || isBusy}
      onClick={() => void rigChosenParts()}
    >
      <Sparkles size={14} />
      {t('auto.run')}
    </button>
  );
}

/** The parts that could swing, to be ticked, told apart and rigged. */
export function AutoRig() {
  const { parts, firmness } = useLooseParts();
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
            label={t('auto.firmness')}
            value={firmness}
            options={(Object.keys(AUTO.firmness) as Firmness[]).map((each) => [each, t(`firmness.${each}`)])}
            onChange={(each) => useLooseParts.setState({ firmness: each })}
          />
          {swings && <RigButton />}
        </fieldset>
      )}
      <p className="help">{t('auto.byHand')}</p>
    </section>
  );
}

function PartRow({ part }: { part: LoosePart }) {
  const state = useLooseParts();
  const { key, bone, roots } = part;
  const name = t(`loose.${part.kind}`);
  const point = (pointed?: string) => () => useLooseParts.setState({ pointed });
  return (
    <li onPointerEnter={point(key)} onPointerLeave={point()} onFocus={point(key)} onBlur={point()}>
      <Tick
        label={name}
        checked={isTicked(state, part)}
        onChange={(on) => useLooseParts.setState({ ticks: { ...state.ticks, [key]: on } })}
      />
      <Choice
        bare
        label={t('auto.kind', { name })}
        value={state.kinds[key] ?? part.kind}
        options={PART_KINDS.map((kind) => [kind, t(`loose.${kind}`)])}
        onChange={(kind) => useLooseParts.setState({ kinds: { ...state.kinds, [key]: kind } })}
      />
      <small>{t('auto.strands', { count: roots.length, part: sidelessPartName(bone) })}</small>
    </li>
  );
}
