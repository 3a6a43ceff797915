import { t } from '../../i18n/index.ts';
import { Compare } from './compare.tsx';
import { ReleaseTest } from './response.tsx';
import './swing.css';

/** How it moves: the selection's own swing, and the whole avatar beside another version of it. */
export function Swing() {
  return (
    <div className="swing">
      <section aria-label={t('swing.response')}>
        <ReleaseTest />
      </section>
      <section aria-label={t('swing.compare')}>
        <Compare />
      </section>
    </div>
  );
}
