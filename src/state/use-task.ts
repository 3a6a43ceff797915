import { useEffect, useState } from 'react';
import { Background } from '../worker/background.ts';
/**
 * Runs a task in a Worker whenever `start` changes, and returns its latest result. Changes made while it runs are
 * batched into the next run. With a `delay`, it starts only once `start` has been the same for so many milliseconds.
 */
export function useTask<Result>(start: (background: Background) => Promise<Result | undefined>, delay = 0) {
  const [state, setState] = useState<{ result?: Result; failure?: string; from?: typeof start }>({});
  const [runner] = useState(() => ({ background: new Background(), queue: Promise.resolve() }));
  useEffect(() => {
    let wanted = true;
    const quiet = delay > 0 && new Promise((resolve) => setTimeout(resolve, delay));
    runner.queue = runner.queue.then(async () => {
      if (wanted) await quiet;
      if (!wanted) return;
      const outcome = await start(runner.background).then(
        (result) => ({ result }),
        (error) => ({ failure: String(error) }),
      );
      setState({ ...outcome, from: start });
    });
    return () => {
      wanted = false;
    };
  }, [start, runner, delay]);
  useEffect(() => () => runner.background.stop(), [runner]);
  return { ...state, busy: state.from !== start };
}
