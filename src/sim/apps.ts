// What each app does with a file, from its documentation and source. None of this was tried in the app itself.
// docs/runtimes.md has the same as a table.

import { polygonsOf } from '../vrm/accessors.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { asList } from '../vrm/json.ts';
import type { Rig, Version } from '../vrm/rig.ts';
import { DEFAULT_RUNTIME, type RuntimeName } from './runtimes.ts';

/** What VRM 1.0 has that not every app plays. */
export type Feature = 'limits' | 'extendedColliders';

export type Counted = 'joints' | 'colliders' | 'constraints' | 'nodes' | 'polygons' | 'materials';

export interface App {
  title: string;
  /** Its runtime for each version that it opens. */
  opens: Partial<Record<Version, RuntimeName | 'unknown'>>;
  /** Its usual frames a second, where that is known. */
  rate?: number;
  /** For an app that opens 1.0: what it does with each feature. */
  features?: Record<Feature, 'plays' | 'ignores' | 'unknown'>;
  /** The most that it takes in a 1.0 file, by a third party's report. */
  limits?: Record<Counted, number>;
  /** What its older UniVRM throws on: a link to a collider group that is not there, or such a 0.x root. */
  refuses?: ('lostGroup' | 'lostRoot')[];
  source: string;
  /** When the source was read, or the date that it gives. */
  date: string;
}

const RECORDS = {
  vseeface: {
    title: 'VSeeFace',
    opens: { '0.x': 'univrm' },
    rate: 60,
    refuses: ['lostGroup', 'lostRoot'],
    source: 'The README of emilianavt/VSeeFaceManual, which names UniVRM 0.89',
    date: '2026-12',
  },
  warudo: {
    title: 'Warudo',
    opens: { '0.x': 'univrm', '1.0': 'unknown' },
    features: { limits: 'unknown', extendedColliders: 'unknown' },
    source: 'HakuyaLabs/Warudo-Mod-Tool 0.14.3, which ships both of UniVRM’s packages',
    date: '2026-01',
  },
  '3tene': {
    title: '3tene',
    opens: { '0.x': 'univrm' },
    rate: 60,
    source: '3tene/WebDocument, for V4',
    date: '2026-12',
  },
  'virtual-motion-capture': {
    title: 'VirtualMotionCapture',
    opens: { '0.x': 'univrm' },
    rate: 60,
    refuses: ['lostGroup', 'lostRoot'],
    source: 'sh-akira/VirtualMotionCapture, whose release 0.60 uses UniVRM 0.99.4',
    date: '2026-12',
  },
  vmagicmirror: {
    title: 'VMagicMirror',
    opens: { '0.x': 'univrm-migrated', '1.0': 'univrm-0.121' },
    rate: 60,
    features: { limits: 'ignores', extendedColliders: 'ignores' },
    refuses: ['lostGroup'],
    source: 'The source of malaybaku/VMagicMirror, which uses UniVRM 0.121.0',
    date: '2025-12',
  },
  cluster: {
    title: 'cluster',
    opens: { '0.x': 'unknown', '1.0': 'unknown' },
    features: { limits: 'unknown', extendedColliders: 'unknown' },
    limits: { joints: 200, colliders: 500, constraints: 50, nodes: 1000, polygons: 72_000, materials: 25 },
    source: "cluster's help pages, and for the limits the checker kaikoga/AvatarRankerVista-Unity",
    date: '2025-10',
  },
  'mate-engine': {
    title: 'Mate Engine',
    opens: { '0.x': 'univrm', '1.0': 'univrm' },
    features: { limits: 'unknown', extendedColliders: 'unknown' },
    source: 'The source of shinyflvre/Mate-Engine',
    date: '2026-12',
  },
  'three-vrm': {
    title: 'Web (three-vrm)',
    opens: { '0.x': 'three-vrm-3.6', '1.0': 'three-vrm-3.6' },
    features: { limits: 'plays', extendedColliders: 'plays' },
    source: 'The release notes of pixiv/three-vrm 3.6.0',
    date: '2026-11',
  },
} satisfies Record<string, App>;

export type AppName = keyof typeof RECORDS;
export const APPS: Record<AppName, App> = RECORDS;
export const APP_NAMES = Object.keys(APPS) as AppName[];

/** The default runtime plays where no app is named, the app does not open the version, or its runtime is not known. */
export function runtimeOfApp(name: AppName | undefined, version: Version): RuntimeName {
  const runtime = name && APPS[name].opens[version];
  return runtime === undefined || runtime === 'unknown' ? DEFAULT_RUNTIME : runtime;
}

/** A 1.0 spring's last joint counts too, as cluster's checker seems to count it. */
export const rigCounts = ({ chains, colliders, constraints, skeleton }: Rig) => ({
  joints: chains.reduce((sum, { joints, end }) => sum + joints.length + (end ? 1 : 0), 0),
  colliders: colliders.length,
  constraints: constraints.length,
  nodes: skeleton.nodes.length,
});

export const countsOf = ({ json, rig }: VrmDocument): Record<Counted, number> => ({
  ...rigCounts(rig),
  polygons: polygonsOf(json),
  materials: asList(json.materials).length,
});

export const limitsOfApp = (name: AppName | undefined, version: Version) =>
  name && version === '1.0' ? APPS[name].limits : undefined;

/** How many more of each the app takes. It is negative where the rig has too many. */
export function roomIn(name: AppName | undefined, rig: Rig) {
  const room = (key: keyof ReturnType<typeof rigCounts>) =>
    (limitsOfApp(name, rig.version)?.[key] ?? Infinity) - rigCounts(rig)[key];
  return { joints: room('joints'), colliders: room('colliders'), nodes: room('nodes') };
}
