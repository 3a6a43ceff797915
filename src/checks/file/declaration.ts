import { springExtensionsIn } from '../../vrm/edits/declarations.ts';
import { CONSTRAINT, isConstraintListed } from '../../vrm/handlers/node-constraint.ts';
import { asList, asObject, extensionOf, type Json } from '../../vrm/json.ts';
import { always, check, fieldFix, filePlace, type Place, type Subject, writeFieldFixes } from '../check.ts';

function springExtensions({ doc, rig }: Subject): string[] {
  if (rig.version === '0.x') return ['VRM'];
  return [...springExtensionsIn(doc.json)].flatMap(([name, count]) => (count > 0 ? name : []));
}

function unlisted({ doc: { json } }: Subject, names: string[]): Place[] {
  const pointer = json.extensionsUsed === undefined ? '/extensions' : '/extensionsUsed';
  return names.filter((name) => !asList(json.extensionsUsed).includes(name)).map((name) => filePlace(pointer, name));
}

function extensionsUnder(value: Json | undefined, found = new Set<string>()): Set<string> {
  if (typeof value !== 'object' || value === null) return found;
  for (const name in asObject(asObject(value).extensions)) found.add(name);
  for (const [key, inner] of Object.entries(value)) if (key !== 'extras') extensionsUnder(inner, found);
  return found;
}

const declare = {
  label: 'List {count|it|them}',
  safe: always,
  apply(subject: Subject, places: Place[]) {
    const { json } = subject.doc;
    // With no list three-vrm reads every extension, so a new list must leave none out.
    const used = Array.isArray(json.extensionsUsed)
      ? [...json.extensionsUsed, ...places.map(({ name }) => name)]
      : [...extensionsUnder(json)];
    return writeFieldFixes(subject, [fieldFix(filePlace('/extensionsUsed'), used)]);
  },
};

export const declaration = {
  'declaration.springs': check({
    severity: 'warning',
    message:
      'The file does not list {names} among the extensions that it uses. An app that trusts the list ignores {count|it|them}: in three-vrm, unlisted springs stay still.',
    find: (subject) => unlisted(subject, springExtensions(subject)),
    repair: declare,
  }),
  'declaration.constraints': check({
    severity: 'warning',
    message:
      'The file does not list {names} among the extensions that it uses. three-vrm apps drop every constraint, so those bones follow only in UniVRM apps.',
    find: (subject) =>
      subject.rig.constraints.length > 0 && !isConstraintListed(subject.doc.json)
        ? unlisted(subject, [CONSTRAINT])
        : [],
    repair: { ...declare, safe: ({ runtime }) => !runtime.strictConstraints },
  }),
  'declaration.avatar': check({
    severity: 'error',
    message:
      'The file does not list VRMC_vrm among the extensions that it uses, so three-vrm apps find no avatar in it.',
    find(subject) {
      const { json } = subject.doc;
      return json.extensionsUsed !== undefined && extensionOf(json, 'VRMC_vrm') ? unlisted(subject, ['VRMC_vrm']) : [];
    },
    repair: declare,
  }),
  'declaration.required': check({
    severity: 'warning',
    message: 'The file marks {names} as required, so a viewer without spring bones may refuse to open it.',
    find: ({ doc }) =>
      asList(doc.json.extensionsRequired).flatMap((name, i) =>
        typeof name === 'string' && name.startsWith('VRMC_springBone')
          ? filePlace(`/extensionsRequired/${i}`, name)
          : [],
      ),
    repair: {
      label: 'Make {count|it|them} optional',
      safe: always,
      apply(subject, places) {
        const names = new Set<Json>(places.map(({ name }) => name));
        const rest = asList(subject.doc.json.extensionsRequired).filter((name) => !names.has(name));
        return writeFieldFixes(subject, [
          fieldFix(filePlace('/extensionsRequired'), rest.length > 0 ? rest : undefined),
        ]);
      },
    },
  }),
};
