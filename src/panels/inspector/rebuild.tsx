import { t } from '../../i18n/index.ts';
import { allSkirtChains } from '../../measure/clipping/anatomy.ts';
import { CHAIN_COUNTS } from '../../rigging/skirt/parameters.ts';
import { useFix } from '../../state/fix.ts';
import { useRigStructure, useSelection } from '../../state/selection.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';
import { Fold } from './pieces.tsx';

const { least, most } = CHAIN_COUNTS;
const COUNTS = Array.from({ length: (most - least) / 4 + 1 }, (_, i) => least + 4 * i);

export function SkirtChains({ onChange }: { onChange?(): void }) {
  const chains = useFix((state) => state.chains);
  function choose(count: number): void {
    useFix.setState({ chains: count });
    onChange?.();
  }
  return (
    <Choice
      label={t('rebuild.chains')}
      value={chains}
      options={COUNTS.map((count) => [count, String(count)])}
      onChange={choose}
    />
  );
}

/** Shown while a skirt is selected. */
export function Rebuild() {
  const skirt = new Set(allSkirtChains(useRigStructure()).map(({ id }) => id));
  if (!useSelection().chains.some(({ id }) => skirt.has(id))) return null;
  return (
    <Fold title="fold.rebuild">
      <SkirtChains />
      <div className="buttons">
        <ActionButton id="rebuild" />
      </div>
      <p className="help">{t('rebuild.help')}</p>
    </Fold>
  );
}
