// What a check is, and the pieces that its repair is made of.
import type { App, AppName } from '../sim/apps.ts';
import type { Runtime, RuntimeName } from '../sim/runtimes.ts';
import type { TemplateValues } from '../util/template.ts';
import { type VrmDocument, withJson } from '../vrm/document.ts';
import { removeItems } from '../vrm/edits/draft.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { asList, getAt, type Json, setAll } from '../vrm/json.ts';
import type { Chain, Rig, RigItem } from '../vrm/rig.ts';

/** What is being checked. Checks share work by keying a `memo` on it. */
export interface Subject {
  doc: VrmDocument;
  rig: Rig;
  runtime: Runtime;
  runtimeName: RuntimeName;
  /** The app that the file is meant for, if one was chosen. */
  app?: AppName;
}

/** One occurrence of a fault. */
export interface Place {
  /** A JSON pointer to something that exists in the file. For a missing field it points to the owner. */
  pointer: string;
  name: string;
  /** The items to select. */
  ids: string[];
}

export interface Check<Found extends Place = Place> {
  severity: 'error' | 'warning' | 'note';
  /** It is an error for an app that refuses this. */
  refused?: NonNullable<App['refuses']>[number];
  /** A template, which may use `{count}`, `{names}` and whatever `values` gives. */
  message: string;
  /** Whether `{count}` counts strands, as the outliner does. Otherwise it counts places. */
  countsStrands?: boolean;
  find(subject: Subject): Found[];
  values?(places: Found[]): TemplateValues;
  repair?: {
    label: string;
    /** Whether the repair leaves the motion unchanged in the chosen runtime. */
    safe(subject: Subject, places: Found[]): boolean;
    apply(subject: Subject, places: Found[]): VrmDocument;
  };
}

/** Defines a check, and infers the type that its `find` passes to its repair. */
export const check = <Found extends Place>(definition: Check<Found>): Check => definition;

export const always = () => true;
export const never = () => false;

export const placeOf = ({ id, pointer }: RigItem, name: string): Place => ({ pointer, name, ids: [id] });
export const chainPlace = (chain: Chain) => placeOf(chain, chain.name);
export const nodePlace = (rig: Rig, item: RigItem & { node: number }) =>
  placeOf(item, rig.skeleton.nodes[item.node].name);
/** A place in the file that is not an item of the rig. */
export const filePlace = (pointer: string, name = ''): Place => ({ pointer, name, ids: [] });

/** A place, and what a repair writes at the pointer `at`. `undefined` removes the field. */
export interface FieldFix extends Place {
  at: string;
  value: Json | undefined;
}

/** A fix that replaces the place itself, or one of its fields. */
export function fieldFix({ pointer, name, ids }: Place, value: Json | undefined, field?: string): FieldFix {
  return { pointer, name, ids, value, at: field ? `${pointer}/${field}` : pointer };
}

export function writeFieldFixes({ doc }: Subject, patches: FieldFix[]): VrmDocument {
  const changes = patches.map(({ at, value }): [string, Json | undefined] => [at, value]);
  return withJson(doc, setAll(doc.json, changes));
}

/** Removes springs, joints, groups or colliders, and renumbers what refers to the rest. */
export function removePlaces({ doc }: Subject, items: (Place & { id: string })[]): VrmDocument {
  const ids = items.map(({ id }) => id);
  return restructure(doc, (draft) => removeItems(draft, ids));
}

/** Removes roots from 0.x bone groups. */
export function removeRoots({ doc }: Subject, places: Place[]): VrmDocument {
  const removed = new Set(places.map(({ pointer }) => pointer));
  const lists = new Set(places.map(({ pointer }) => pointer.slice(0, pointer.lastIndexOf('/'))));
  const kept = (list: string) => asList(getAt(doc.json, list)).filter((_, i) => !removed.has(`${list}/${i}`));
  const changes = [...lists].map((list): [string, Json] => [list, kept(list)]);
  return withJson(doc, setAll(doc.json, changes));
}

/** Escapes a key from the file for use in a JSON pointer. */
export const pointerToken = (key: string) => key.replaceAll('~', '~0').replaceAll('/', '~1');
