/** The values that fill a template's `{placeholders}`. */
export type TemplateValues = Record<string, string | number>;

const GROUPED = new Intl.NumberFormat('en-US');

/**
 * Fills a template. `{name}` stands for a value, and `{count|one|other}` picks a word by whether `count` is 1.
 * Values are inserted as they are, so text from a file is never read as a template.
 */
export function fillTemplate(template: string, values: TemplateValues = {}): string {
  return template.replace(/\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g, (whole, key: string, one?: string, other?: string) => {
    const value = values[key];
    if (value === undefined) return whole;
    if (one !== undefined && other !== undefined) return value === 1 ? one : other;
    return typeof value === 'number' && Number.isInteger(value) ? GROUPED.format(value) : String(value);
  });
}
