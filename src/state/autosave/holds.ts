// Which autosaves an open tab is using. A page that is served over plain HTTP has no locks, so there the tabs are asked.

/** How long a tab gets to answer. One that is too late writes its edits again at the next change. */
const ANSWER_MILLISECONDS = 500;

/** Marks a key as this tab's until the function returned is called, or the tab closes. */
export function holdKey(key: string): () => void {
  if (!navigator.locks) {
    const channel = new BroadcastChannel(key);
    channel.onmessage = ({ data }) => data === 'anyone?' && channel.postMessage('held');
    return () => channel.close();
  }
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  navigator.locks.request(key, () => held).catch(() => {});
  return release;
}

export async function isHeld(key: string): Promise<boolean> {
  if (navigator.locks) return (await navigator.locks.query()).held?.some(({ name }) => name === key) ?? true;
  const channel = new BroadcastChannel(key);
  return new Promise<boolean>((resolve) => {
    channel.onmessage = ({ data }) => data === 'held' && resolve(true);
    channel.postMessage('anyone?');
    setTimeout(resolve, ANSWER_MILLISECONDS, false);
  }).finally(() => channel.close());
}
