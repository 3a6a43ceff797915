// Lists, lengths and the pieces that names are made of.

import { t } from '../../i18n/index.ts';
import { groupBy } from '../../util/arrays.ts';

export function listOf(names: string[], most = 3): string {
  const distinct = [...new Set(names)];
  // A name may have a comma of its own, as in "Hair, back left".
  const separator = t(distinct.some((name) => name.includes(',')) ? 'list.semicolon' : 'list.comma');
  return distinct.slice(0, most).join(separator) + (distinct.length > most ? '…' : '');
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Names each item. Those that would share a name are numbered, in the order given. */
export function numbered<Item>(items: Item[], nameOf: (item: Item, number?: number) => string): Map<Item, string> {
  return new Map(
    [...groupBy(items, (item) => nameOf(item))].flatMap(([name, alike]) =>
      alike.map((item, i): [Item, string] => [item, alike.length > 1 ? nameOf(item, i + 1) : name]),
    ),
  );
}

/** "Hair" and "back left" make "Hair, back left", and with a number "Hair, back left 2". */
export function qualified(name: string, detail?: string, number?: number): string {
  const counted = (text: string) => (number === undefined ? text : `${text} ${number}`);
  return detail ? t('name.detail', { name, detail: counted(detail) }) : counted(name);
}

/** A number with no more than three significant digits. */
export const threeDigits = (value: number) => String(Number(value.toPrecision(3)));

const rounded = (value: number, digits: number) => (Math.abs(value) < 100 ? value.toFixed(digits) : threeDigits(value));

export const millimetres = (metres: number, digits = 0) => t('unit.mm', { amount: rounded(1000 * metres, digits) });

export const centimetres = (length: number, digits = 1) => t('unit.cm', { amount: rounded(length, digits) });
