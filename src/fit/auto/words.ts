export const NOTHING_TO_RIG = 'Nothing was found that hangs free and could swing.';
