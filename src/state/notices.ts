// What the page has to tell the user, and the work that it is waiting for.
import { create } from 'zustand';

export interface Notice {
  /** A new notice replaces the one with the same key. */
  key: string;
  tone: 'error' | 'warning' | 'info';
  title?: string;
  text: string;
  /** Whether it is about the page, and so stays when another avatar opens. */
  isGeneral?: boolean;
  choices?: { label: string; run(): void }[];
}

export interface Progress {
  text: string;
  /** From 0 to 1, where it is known. */
  done?: number;
  cancel?(): void;
}

export const useNotices = create<{ notices: Notice[]; progress?: Progress }>(() => ({ notices: [] }));

const INFO_MILLISECONDS = 6000;

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: [...notices.filter(({ key }) => key !== notice.key), notice] }));
  if (notice.tone !== 'info' || notice.choices) return;
  setTimeout(() => useNotices.getState().notices.includes(notice) && dismiss(notice.key), INFO_MILLISECONDS);
}

export function dismiss(key: string): void {
  const { notices } = useNotices.getState();
  const others = notices.filter((notice) => notice.key !== key);
  if (others.length < notices.length) useNotices.setState({ notices: others });
}

export const dismissAvatarNotices = () =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ isGeneral }) => isGeneral) }));

export const showProgress = (progress: Progress | undefined) => useNotices.setState({ progress });
