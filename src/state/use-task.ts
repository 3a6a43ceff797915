import { useEffect, useState } from 'react';
import { Background } from '../worker/background.ts';
/**
 * Runs a task in a Worker whenever `start` changes, and returns its latest result. Changes made while it runs are
 * batched into the next run.
 */
export function useTask<Result>(start: (background: Background) => Promise<Result | undefined>) {
  const [state, setState] = useState<{ result?: Result; failure?: string; from?: typeof start }>({});
  const [runner] = useState(() => ({ background: new Background(), queue: Promise.resolve() }));
  useEffect(() => {
    let wanted = true;
    runner.queue = runner.queue.then(async () => {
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
  }, [start, runner]);
  useEffect(() => () => runner.background.stop(), [runner]);
  return { ...state, busy: state.from !== start };
}
