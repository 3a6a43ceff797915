import { setLanguage, useLanguage } from '../i18n/index.ts';
/** A choice from the menu is kept in the address, as `#ja` or `#en`. Otherwise the browser's preference counts. */
export async function startLanguage(): Promise<void> {
  const wishes = [location.hash.slice(1), ...navigator.languages].map((tag) => tag.slice(0, 2).toLowerCase());
  // If the translation cannot be fetched, the page stays in English.
  await setLanguage(wishes.find((tag) => tag === 'en' || tag === 'ja') ?? 'en').catch(() => {});
  document.documentElement.lang = useLanguage.getState().language;
  useLanguage.subscribe(({ language }) => {
    document.documentElement.lang = language;
    history.replaceState(null, '', `#${language}`);
  });
}
