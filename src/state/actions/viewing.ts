import type { Action } from './action.ts';
export const viewing = {} satisfies Record<string, Action>;
