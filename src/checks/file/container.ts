import type { ContainerFault } from '../../vrm/container.ts';
import { isEdited } from '../../vrm/export.ts';
import { check, filePlace, type Subject } from '../check.ts';

/** An export with any edit has a new container, and so none of these faults. */
function faultsOf({ doc }: Subject): { fatal: ContainerFault[]; mild: ContainerFault[] } {
  const { bytes, container } = doc.source;
  const faults = container.faults.length === 0 || isEdited(doc) ? [] : container.faults;
  const claimsMore = () => new DataView(bytes.buffer, bytes.byteOffset).getUint32(8, true) > bytes.length;
  const fatal = faults.filter(
    (fault) => fault === 'bom' || fault === 'nulPadding' || (fault === 'totalLength' && claimsMore()),
  );
  return { fatal, mild: fatal.length > 0 ? [] : faults };
}

const NEXT = 'Export it after any edit, or run vrm-sway fix: both pack it anew.';

export const container = {
  'container.unreadable': check({
    severity: 'error',
    message: `The file is packed wrongly, with stray bytes around its JSON or a wrong length, so UniVRM or three-vrm apps will not open it. ${NEXT}`,
    find: (subject) => faultsOf(subject).fatal.map(() => filePlace('')),
  }),
  'container.untidy': check({
    severity: 'warning',
    message: `The file is packed untidily, with missing padding or bytes left over, and a strict app may refuse it. ${NEXT}`,
    find: (subject) => faultsOf(subject).mild.map(() => filePlace('')),
  }),
};
