// The UI's translated text. `fillTemplate` defines the template syntax.

import { create } from 'zustand';
import { FINDING_WORDS, type Finding, type FindingWords } from '../checks/findings.ts';
import { memo } from '../util/memo.ts';
import { fillTemplate, type TemplateValues } from '../util/template.ts';
import type { Refusal } from '../vrm/errors.ts';
import { REFUSALS, type VrmError } from '../vrm/errors.ts';
import { ENGLISH } from './en/index.ts';

export type MessageKey = keyof typeof ENGLISH;

export type Language = 'en' | 'ja';

/** The English text of findings and refusals is defined beside the code that raises them. */
export interface Translation {
  messages: Record<MessageKey, string>;
  findings?: FindingWords;
  refusals?: Record<Refusal, string>;
}

export const useLanguage = create<{ language: Language; words: Translation }>(() => ({
  language: 'en',
  words: { messages: ENGLISH },
}));

/** A language other than English is loaded only when it is wanted. */
export async function setLanguage(language: Language): Promise<void> {
  const words = language === 'ja' ? (await import('./ja/index.ts')).JAPANESE : { messages: ENGLISH };
  useLanguage.setState({ language, words });
}

const words = () => useLanguage.getState().words;

export const t = (key: MessageKey, values?: TemplateValues) => fillTemplate(words().messages[key], values);

export const refusalText = ({ code, values }: VrmError) => fillTemplate((words().refusals ?? REFUSALS)[code], values);

export function findingText({ key, values }: Finding): { message: string; repair?: string } {
  const { message, repair } = (words().findings ?? FINDING_WORDS)[key];
  return { message: fillTemplate(message, values), repair: repair && fillTemplate(repair, values) };
}

/** A `memo` for results that contain translated text, and so depend on the language. */
export function memoWords<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = memo((_: Translation) => memo(compute));
  return (key) => known(words())(key);
}

export function formatTime(time: number): string {
  const { language } = useLanguage.getState();
  return new Date(time).toLocaleString(navigator.language.startsWith(language) ? undefined : language, {
    dateStyle: 'medium',
    timeStyle: 'medium',
  });
}
