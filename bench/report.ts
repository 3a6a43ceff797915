/** What a file in sections/ exports. */
export interface Section {
  title: string;
  run(): void | Promise<void>;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints a Markdown table whose headings are the rows' keys. */
export function printTable(rows: Record<string, string | number>[]): void {
  const headings = Object.keys(rows[0]);
  const lines = [headings, headings.map(() => '---'), ...rows.map((row) => headings.map((key) => String(row[key])))];
  const widths = headings.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log();
}
