import { useEffect, useMemo, useState } from 'react';
import { Background } from '../worker/background.ts';

/** `isWanted` turns false when a newer run waits. `show` gives the page a result before the last. */
type Task<Result> = (
  background: Background,
  isWanted: () => boolean,
  show: (result: Result) => void,
) => Promise<Result | undefined>;

/**
 * Runs a task in a Worker whenever `start` changes, and returns its latest result. Changes made while it runs are
 * batched into the next run. It starts only once `start` has been the same for the milliseconds that `delay` gives.
 */
export function useTask<Result>(start: Task<Result>, delay: () => number = () => 0) {
  const [state, setState] = useState<{ result?: Result; failure?: string; from?: symbol }>({});
  // It stands for `start` in the state. That closure holds the state before it, and so every file that was ever open.
  const turn = useMemo(() => Symbol(start.name), [start]);
  const [runner] = useState(() => ({ background: new Background(), queue: Promise.resolve(), delay }));
  useEffect(() => {
    let wanted = true;
    const milliseconds = runner.delay();
    const quiet = milliseconds > 0 && new Promise((resolve) => setTimeout(resolve, milliseconds));
    runner.queue = runner.queue.then(async () => {
      if (wanted) await quiet;
      if (!wanted) return;
      const show = (result: Result) => setState({ result });
      const outcome = await start(runner.background, () => wanted, show).then(
        (result) => (wanted || result !== undefined) && { result },
        (error) => ({ failure: String(error) }),
      );
      if (outcome) setState({ ...outcome, from: turn });
    });
    return () => {
      wanted = false;
    };
  }, [start, turn, runner]);
  useEffect(() => () => runner.background.stop(), [runner]);
  return { ...state, busy: state.from !== turn };
}
