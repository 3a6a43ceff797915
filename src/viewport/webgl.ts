let isKnownToWork = false;

/** The first context of a browser is slow to start, so asking early also shortens the wait for the first avatar. */
export function hasWebgl(): boolean {
  if (isKnownToWork) return true;
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  isKnownToWork = !!context;
  return isKnownToWork;
}

/** After a lost context, the answer may have changed. */
export function hasWebglStill(): boolean {
  isKnownToWork = false;
  return hasWebgl();
}
