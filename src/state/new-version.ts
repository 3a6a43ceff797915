// Offline use of the hosted app, and its updates.

import { t } from '../i18n/index.ts';
import { notify } from './notices.ts';

/** A new version waits until the user asks for it, so that a reload never interrupts their work. */
export async function keepOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  serviceWorker.controller?.postMessage({ type: 'OPENED' });
  const registration = await serviceWorker.register('sw.js');
  function reload(): void {
    // Another tab may have let the new version in already.
    const { waiting } = registration;
    if (waiting) {
      serviceWorker.addEventListener('controllerchange', () => location.reload(), { once: true });
      waiting.postMessage({ type: 'SKIP_WAITING' });
    } else location.reload();
  }
  function offer(): void {
    // The first version of all also waits for a moment, and replaces nothing.
    if (!registration.waiting || !registration.active) return;
    const choices = [{ label: t('update.reload'), run: reload }];
    notify({ key: 'update', tone: 'info', isGeneral: true, text: t('update.waiting'), choices });
  }
  const watch = () => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
}
