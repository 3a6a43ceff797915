/** Whether an input method is using this key press. Its first and, in Safari, its last are marked only by the code 229. */
export const isComposing = (event: KeyboardEvent) =>
  event.isComposing || event.keyCode === 229 || event.key === 'Process';
