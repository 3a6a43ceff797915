// Writes an avatar as the other version of VRM, or within an app's limits. Each subject's file holds both directions.

import { unpack } from '../mesh/unpack.ts';
import type { AppName } from '../sim/apps.ts';
import { BIN_CHUNK, concatBytes, writeGlb } from '../vrm/container.ts';
import { openDocument, type VrmDocument } from '../vrm/document.ts';
import { exportDocument, isEdited } from '../vrm/export.ts';
import type { Version } from '../vrm/rig.ts';
import { withinLimits } from './budget.ts';
import { Data, unreadable } from './data.ts';
import { expressionsDown, expressionsUp } from './expressions.ts';
import { gazeDown, gazeUp } from './gaze.ts';
import { humanoidDown, humanoidUp } from './humanoid.ts';
import { type Job, unlessEmpty } from './job.ts';
import { type Gap, gapBetween } from './likeness.ts';
import { materialsDown, materialsUp } from './materials.ts';
import { meshesDown, meshesUp } from './meshes.ts';
import { metaDown, metaUp } from './meta.ts';
import { springsDown, springsUp } from './springs.ts';
import type { Terms } from './terms.ts';
import { constraintsDown, nodesUp, Tree } from './tree.ts';
import { CONVERT_WORDS, countsChanged, LOSSES, type Loss } from './words.ts';

/** Plain data, so that a Worker can send it. */
export interface Converted {
  bytes: Uint8Array;
  losses: { loss: Loss; names: string[] }[];
  /** What it has fewer of for the app's sake, if anything. */
  trimmed?: ReturnType<typeof countsChanged>;
  moved: Gap;
}

/** These describe how the old data was stored. */
const UNPACKED = /^KHR_(draco_mesh_compression|mesh_quantization)$|_meshopt_compression$/;

function up(job: Job, data: Data, terms: Terms): void {
  nodesUp(job);
  metaUp(job, terms);
  for (const subject of [humanoidUp, expressionsUp, gazeUp, materialsUp, springsUp]) subject(job);
  meshesUp(job, data);
  Object.assign(job.gltf.extensions, { VRM: undefined, VRMC_vrm: job.v1 });
}

function down(job: Job, data: Data, terms: Terms): void {
  const tree = new Tree(job);
  constraintsDown(job, tree);
  springsDown(job, tree);
  humanoidDown(job, tree);
  meshesDown(job, data, tree);
  tree.write();
  metaDown(job, terms);
  for (const subject of [materialsDown, expressionsDown, gazeDown]) subject(job);
  Object.assign(job.gltf.extensions, { VRM: job.v0, VRMC_vrm: undefined, VRMC_springBone: undefined });
}

function otherVersionOf(doc: VrmDocument, terms: Terms): Pick<Converted, 'bytes' | 'losses'> {
  const gltf = JSON.parse(JSON.stringify(doc.json)) as Job['gltf'];
  const isUp = doc.rig.version === '0.x';
  const own = gltf.extensions[isUp ? 'VRM' : 'VRMC_vrm'] as Job['v0'] & Job['v1'];
  if (!own || !doc.rig.skeleton.humanBones.has('head')) throw new Error(CONVERT_WORDS.noAvatar);
  const lost = new Map<Loss, Set<string>>();
  const { extras, extensions } = own;
  const job: Job = {
    doc,
    gltf,
    v0: isUp ? own : ({ exporterVersion: 'vrm-sway', specVersion: '0.0', extras, extensions } as Job['v0']),
    v1: isUp ? ({ specVersion: '1.0', extras, extensions } as Partial<Job['v1']> as Job['v1']) : own,
    lose: (loss, name = '') => void lost.set(loss, (lost.get(loss) ?? new Set<string>()).add(name)),
  };
  const data = new Data(job);
  try {
    (isUp ? up : down)(job, data, terms);
  } catch (error) {
    // The subjects take the file's JSON to have the specification's form.
    if (error instanceof TypeError) unreadable(error.message);
    throw error;
  }
  const bin = data.write();

  const used = new Set<string>();
  JSON.stringify(gltf, (key, value) => {
    if (key === 'extensions') for (const name in value) if (value[name] !== undefined) used.add(name);
    return key === 'extras' ? undefined : value;
  });
  gltf.extensionsUsed = [...used].filter((name) => !UNPACKED.test(name));
  gltf.extensionsRequired = unlessEmpty(
    gltf.extensionsRequired?.filter((name) => gltf.extensionsUsed?.includes(name)) ?? [],
  );
  const chunks = bin.length > 0 ? [{ type: BIN_CHUNK, data: bin }] : [];
  const losses = (Object.keys(LOSSES) as Loss[]).flatMap((loss) =>
    lost.has(loss) ? { loss, names: [...(lost.get(loss) ?? [])].filter(Boolean) } : [],
  );
  return { bytes: concatBytes(writeGlb(new TextEncoder().encode(JSON.stringify(gltf)), chunks)), losses };
}

async function reopened(bytes: Uint8Array, like?: VrmDocument): Promise<VrmDocument> {
  const doc = openDocument(bytes, like?.source.resources);
  await unpack(doc.source);
  return doc;
}

const bytesOf = (doc: VrmDocument) => concatBytes(exportDocument(doc));

/** `terms` count only where the version changes. Throws an `Error` that names what cannot be read. */
export async function convert(original: VrmDocument, to: Version, terms: Terms, app?: AppName): Promise<Converted> {
  const isOther = original.rig.version !== to;
  const made =
    isOther && otherVersionOf(isEdited(original) ? await reopened(bytesOf(original), original) : original, terms);
  const doc = made ? await reopened(made.bytes) : original;
  const within = app ? withinLimits(doc, app) : doc;
  return {
    bytes: bytesOf(within),
    losses: made ? made.losses : [],
    trimmed: within === doc ? undefined : countsChanged(doc.rig, within.rig),
    moved: gapBetween(original, within),
  };
}
