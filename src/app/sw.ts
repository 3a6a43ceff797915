// Keeps the hosted app on the machine. An older version's files are kept too, for as long as a tab may still run it.

import { PrecacheController, type PrecacheEntry, PrecacheRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

type WorkerEvent = Event & { data?: { type?: string }; waitUntil(work: Promise<unknown>): void };

/** TypeScript's own types for a service worker cannot be loaded beside those of the page. */
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const precache = new PrecacheController();
precache.addToCacheList(self.__WB_MANIFEST);
registerRoute(new PrecacheRoute(precache));
// An asset's name holds the hash of its content, so that of any version is safe to serve.
registerRoute(
  /\/assets\//,
  async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
);

/** A tab that has just opened runs this version. If it is the only one, other versions' files can go. */
async function deleteOtherVersions(event: WorkerEvent): Promise<void> {
  const isAlone = (await self.clients.matchAll()).length === 1;
  if (isAlone && !self.registration.installing && !self.registration.waiting) await precache.activate(event);
}

self.addEventListener('install', precache.install);
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => {
  if (event.data?.type === 'SKIP_WAITING') void self.skipWaiting();
  if (event.data?.type === 'OPENED') event.waitUntil(deleteOtherVersions(event));
});
