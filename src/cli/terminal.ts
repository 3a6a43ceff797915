// All output goes through here, so that text from a file cannot inject terminal escape sequences.

/** Control characters, line separators, the marks that reorder text, and the bytes of a name that is not UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Escapes each unsafe character as JSON would. */
const printable = (text: string) =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function print(...lines: string[]): void {
  printProgress();
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printJson(value: object): void {
  print(JSON.stringify(value));
}

/** Writes to standard error. With no lines it writes nothing. */
export function printMessage(...lines: string[]): void {
  printProgress();
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

const MOST_LISTED = 8;

/** The first few names, and how many more there are. */
export function listed(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

let progressShown = '';

/** One line that rewrites itself, on a terminal only. With no text it is cleared. */
export function printProgress(text = ''): void {
  if (!process.stderr.isTTY || text === progressShown) return;
  progressShown = text;
  process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) / 2)}`);
}
