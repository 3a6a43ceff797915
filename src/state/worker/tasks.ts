// The work that is done off the page's thread. Each task takes the document first, and gives plain data.
import { findingsOf } from '../../tune/findings.ts';

export const TASKS = { findings: findingsOf };

export type Tasks = typeof TASKS;
