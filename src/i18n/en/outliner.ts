// The outliner.

export const outliner = {
  'outliner.label': 'Outliner',
  'outliner.search': 'Search',
  'outliner.all': 'All springs',
  'outliner.colliders': 'Colliders',
  'outliner.guards': 'Guards',
  'outliner.nothing': 'Nothing has that name.',
  'outliner.skeleton': 'Skeleton',
  'outliner.hidden': 'Hidden',
  'outliner.muted': 'Muted',
  'outliner.solo': 'Solo',
  'outliner.someOf': '{shown} of {total}',

  mirror: 'Mirror',
  'mirror.also': 'Mirror also edits {names}',
  'mirror.alone': 'Mirror finds no twin on the other side.',
} as const;
