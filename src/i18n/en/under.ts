/** The same words, with a prefix on each key. */
export const under = <Prefix extends string, Key extends string>(prefix: Prefix, words: Record<Key, string>) =>
  Object.fromEntries(Object.entries(words).map(([key, text]) => [`${prefix}.${key}`, text])) as Record<
    `${Prefix}.${Key}`,
    string
  >;
