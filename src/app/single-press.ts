// A button often gives its place to another, as Record does to Stop. So a double-click or a held Enter presses once.

function dropRepeat(event: Event): void {
  if (!(event.target instanceof Element) || !event.target.closest('button:not([data-repeats])')) return;
  event.preventDefault();
  event.stopPropagation();
}

/** A button that is meant to be pressed again and again, such as Undo, has `data-repeats`. */
export function dropRepeatedPresses(): void {
  window.addEventListener('click', (event) => event.detail > 1 && dropRepeat(event), true);
  window.addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && dropRepeat(event), true);
}
