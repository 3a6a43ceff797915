import type { outliner as english } from '../en/outliner.ts';

export const outliner: Record<keyof typeof english, string> = {
  'outliner.label': 'アウトライナー',
  'outliner.search': '検索',
  'outliner.all': 'すべての揺れもの',
  'outliner.colliders': 'コライダー',
  'outliner.guards': 'ガード',
  'outliner.nothing': 'その名前のものはありません。',
  'outliner.skeleton': 'スケルトン',
  'outliner.hidden': '非表示',
  'outliner.muted': '停止中',
  'outliner.solo': 'ソロ',
  'outliner.someOf': '{shown} / {total}',

  mirror: 'ミラー',
  'mirror.also': 'ミラーで {names} も編集します',
  'mirror.alone': '反対側に対になるものがありません。',
};
