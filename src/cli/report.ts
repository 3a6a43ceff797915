// Findings as the commands print them.
import type { Finding } from '../checks/findings.ts';
import { fillTemplate } from '../util/template.ts';

export const isError = (finding: Finding) => finding.severity === 'error';

export function findingLines({ severity, rule, message, pointer, pointers, repair }: Finding): string[] {
  const more = pointers.length > 1 ? fillTemplate(' and {count} more', { count: pointers.length - 1 }) : '';
  const how = repair?.safe ? 'vrm-sway fix does this' : 'in the app; fix leaves it to you';
  return [
    `  ${severity} [${rule}] ${message}`,
    ...(pointer ? [`    at ${pointer}${more}`] : []),
    ...(repair ? [`    repair: ${repair.label} (${how})`] : []),
  ];
}

export function tally(findings: Finding[]): string {
  const counts = ['error', 'warning', 'note'].flatMap((word) => {
    const count = findings.filter(({ severity }) => severity === word).length;
    return count > 0 ? fillTemplate('{count} {word}{count||s}', { count, word }) : [];
  });
  return counts.join(', ') || 'no findings';
}
