import { TriangleAlert } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { APPS, type Feature } from '../../sim/apps.ts';
import { useView } from '../../state/view.ts';

/** What the chosen app does with a feature, or with none chosen what apps do in general. */
export function FeatureNote({ feature }: { feature: Feature }) {
  const name = useView((state) => state.app);
  if (!name) return <p className="help">{t(`feature.${feature}.general`)}</p>;
  const { title: app, features } = APPS[name];
  const answer = features?.[feature] ?? 'ignores';
  if (answer === 'plays') return null;
  return (
    <p className={answer === 'ignores' ? 'aside' : 'help'}>
      {answer === 'ignores' && <TriangleAlert size={13} className="severity warning" aria-hidden />}{' '}
      {t(`feature.${feature}.${answer}`, { app })}
    </p>
  );
}
