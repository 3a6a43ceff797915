import { t } from '../../i18n/index.ts';
import type { Wind } from '../../sim/wind.ts';
import { useScenario } from '../../state/scenario.ts';

const MOST: Record<keyof Wind, number> = { strength: 1, heading: 360, gusts: 1 };

const READINGS: Record<keyof Wind, (value: number) => string> = {
  strength: (value) => value.toFixed(2),
  heading: (value) => `${value}°`,
  gusts: (value) => `${Math.round(100 * value)}%`,
};

/** Shown only while the wind is on. */
export function WindCard() {
  const wind = useScenario((state) => state.wind);
  if (wind.strength === 0) return null;
  return (
    <fieldset className="wind floating" aria-label={t('action.wind')}>
      {(Object.keys(MOST) as (keyof Wind)[]).map((key) => (
        <label key={key}>
          {t(`wind.${key}`)}
          <input
            type="range"
            min={key === 'strength' ? 0.02 : 0}
            max={MOST[key]}
            step={key === 'heading' ? 5 : 0.02}
            value={wind[key]}
            onChange={({ target }) => useScenario.setState({ wind: { ...wind, [key]: target.valueAsNumber } })}
          />
          <span aria-hidden>{READINGS[key](wind[key])}</span>
        </label>
      ))}
    </fieldset>
  );
}
