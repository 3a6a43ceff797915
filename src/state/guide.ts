import { useLanguage } from '../i18n/index.ts';

/** The guide in the page's language. The build puts the manual beside the app, so it needs no other host. */
export const guideUrl = () => (useLanguage.getState().language === 'ja' ? 'manual/guide.ja.html' : 'manual/guide.html');
