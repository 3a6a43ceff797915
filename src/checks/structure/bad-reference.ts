import type { Link } from '../../vrm/edits/draft.ts';
import { idsIn } from '../../vrm/edits/groups.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { asList, type Json, readIndex, readNumber } from '../../vrm/json.ts';
import {
  always,
  check,
  fieldFix,
  type Place,
  removePlaces,
  removeRoots,
  type Subject,
  writeFieldFixes,
} from '../check.ts';
import { type Entry, entriesOf, wellFormed } from '../entries.ts';
import { usedGroups } from '../swinging.ts';

const isNode = ({ rig }: Subject, index: Json | undefined) => readIndex(index, rig.skeleton.nodes.length) !== undefined;
const onMissingNodes = (subject: Subject, entries: Entry[]) =>
  wellFormed(entries).filter(({ json }) => !isNode(subject, json.node));
/** A 0.x group that names no node at all has its own finding. */
const lostGroups = (subject: Subject) =>
  wellFormed(subject.rig.version === '0.x' ? entriesOf(subject).groups : []).filter(
    ({ json }) => json.node !== undefined && !isNode(subject, json.node),
  );
const within = ({ pointer, name, ids }: Place, path: string): Place => ({ pointer: `${pointer}/${path}`, name, ids });
const deadLinks = (owner: Entry, key: string, links: Link[]) =>
  links.flatMap(({ id }, i) => (id === undefined ? within(owner, `${key}/${i}`) : []));
const label = 'Remove {count|it|them}';

const unlink = {
  label,
  safe: always,
  apply: ({ doc }: Subject) =>
    restructure(doc, (draft) => {
      const isLive = (link: Link) => link.id !== undefined;
      for (const spring of draft.springs) spring.groups = spring.groups.filter(isLive);
      for (const group of draft.groups) group.colliders = group.colliders.filter(isLive);
    }),
};

export const badReference = {
  'bad-reference.joint': check({
    severity: 'error',
    message:
      '{count} {count|joint is|joints are} on a bone that is not in the file ({names}). Sway skips {count|it|them}, but UniVRM and three-vrm apps may not open the file.',
    find: (subject) => onMissingNodes(subject, entriesOf(subject).joints),
    repair: { label, safe: always, apply: removePlaces },
  }),
  'bad-reference.group': check({
    severity: 'warning',
    message:
      '{count} collider {count|group is|groups are} on a bone that is not in the file ({names}). UniVRM apps also lose every later group, so hair goes through the body there.',
    find: lostGroups,
    repair: {
      label,
      safe: (subject) =>
        !subject.runtime.stopsAtBrokenGroup ||
        ![...usedGroups(subject)].some((group) => group.followsBroken && group.colliders.length > 0),
      apply: removePlaces,
    },
  }),
  'bad-reference.collider': check({
    severity: 'error',
    message:
      '{count} {count|collider is|colliders are} on a bone that is not in the file ({names}), so apps built on UniVRM for VRM 1.0 will not open it.',
    find(subject) {
      const { colliders } = entriesOf(subject);
      if (subject.rig.version === '1.0') return onMissingNodes(subject, colliders);
      // Only an app that migrates a 0.x file to 1.0 meets these colliders.
      if (subject.app && subject.runtimeName !== 'univrm-migrated') return [];
      const ids = new Set(lostGroups(subject).flatMap((group) => idsIn(group.colliders)));
      return wellFormed(colliders).filter(({ id }) => ids.has(id));
    },
    repair: { label, safe: always, apply: removePlaces },
  }),
  'bad-reference.root': check({
    severity: 'warning',
    refused: 'lostRoot',
    message:
      '{count} {count|strand starts|strands start} at a bone that is not in the file ({names}), and {count|swings|swing} in no app. Apps on an older UniVRM, such as VSeeFace, will not open the file.',
    find: (subject) =>
      (subject.rig.version === '0.x' ? entriesOf(subject).springs : []).flatMap((spring) =>
        asList(spring.json.bones).flatMap((bone, i) => (isNode(subject, bone) ? [] : within(spring, `bones/${i}`))),
      ),
    repair: { label, safe: always, apply: removeRoots },
  }),
  'bad-reference.center': check({
    severity: 'error',
    message:
      '{count} {count|spring has|springs have} a center that is not in the file ({names}). Sway plays {count|it|them} with none, but apps built on UniVRM for VRM 1.0 will not open the file.',
    find(subject) {
      const none = subject.rig.version === '0.x' ? -1 : undefined;
      const isLost = (center: Json | undefined) =>
        center !== undefined && !isNode(subject, center) && !(none && readNumber(center) === none);
      return entriesOf(subject)
        .springs.filter(({ json }) => isLost(json.center))
        .map((spring) => fieldFix(within(spring, 'center'), none));
    },
    repair: { label: 'Clear the center', safe: always, apply: writeFieldFixes },
  }),
  'bad-reference.link': check({
    severity: 'warning',
    refused: 'lostGroup',
    message:
      '{count} {count|link leads|links lead} to a collider group that is not in the file ({names}). Apps on an older UniVRM, such as VSeeFace and VMagicMirror, will not open the file. In the others, hair may go through what was meant to stop it.',
    find: (subject) =>
      entriesOf(subject).springs.flatMap((spring) => deadLinks(spring, 'colliderGroups', spring.groups)),
    repair: unlink,
  }),
  'bad-reference.member': check({
    severity: 'warning',
    message:
      '{count} {count|link leads|links lead} to a collider that is not in the file ({names}), so hair may go through what was meant to stop it.',
    find: (subject) => entriesOf(subject).groups.flatMap((group) => deadLinks(group, 'colliders', group.colliders)),
    repair: unlink,
  }),
};
