import { t } from '../../i18n/index.ts';
import { APPS, type Counted, countsOf, limitsOfApp } from '../../sim/apps.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { ActionButton } from '../controls/action-button.tsx';

/** How much of each of the chosen app's limits the avatar uses. */
export function Budget() {
  const [doc, app] = [useSettledDocument(), useView((state) => state.app)];
  const limits = limitsOfApp(app, doc.rig.version);
  if (!app || !limits) return null;
  const counts = countsOf(doc);
  return (
    <section className="budget">
      <h3>{t('limits.title', { app: APPS[app].title })}</h3>
      <ActionButton id="fitLimits" onlyIfEnabled />
      <ul>
        {(Object.keys(limits) as Counted[]).map((key) => (
          <li key={key} className={counts[key] > limits[key] ? 'over' : undefined}>
            {t(`limits.${key}`, { amount: counts[key].toLocaleString('en'), most: limits[key].toLocaleString('en') })}
            <span style={{ backgroundSize: `${(100 * counts[key]) / limits[key]}%` }} />
          </li>
        ))}
      </ul>
    </section>
  );
}
