// Offline use of the hosted app, and its updates.

import { t } from '../i18n/index.ts';
import { notify } from './notices.ts';

/** A new version waits until the user asks for it, so that a reload never interrupts their work. */
export async function keepOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register('sw.js');
  function offer(): void {
    const { waiting } = registration;
    // The first version of all also waits for a moment, and replaces nothing.
    if (!waiting || !registration.active) return;
    const run = () => {
      serviceWorker.addEventListener('controllerchange', () => location.reload());
      waiting.postMessage({ type: 'SKIP_WAITING' });
    };
    notify({ key: 'update', tone: 'info', text: t('update.waiting'), choices: [{ label: t('update.reload'), run }] });
  }
  const watch = () => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
}
