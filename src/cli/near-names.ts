/** A name without its case, spaces, punctuation and wildcards. */
export const plainName = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The names that contain what the user typed, however it is spelt. The shortest, and so the nearest, come first. */
export function namesLike(typed: string, names: string[]): string[] {
  const wanted = plainName(typed);
  return names.filter((name) => wanted && plainName(name).includes(wanted)).sort((a, b) => a.length - b.length);
}
