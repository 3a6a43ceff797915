import type { Source } from '../document.ts';
import { SPRINGS_V1 } from '../handlers/spring-bone.ts';
import { asList, asObject, extensionOf, getAt, type JsonObject, sameJson, withFields } from '../json.ts';

/** How many objects of each spring extension a file holds. */
export function springExtensionsIn(json: JsonObject): Map<string, number> {
  const root = asObject(getAt(json, SPRINGS_V1));
  const owners = {
    VRMC_springBone: [json],
    VRMC_springBone_extended_collider: asList(root.colliders),
    VRMC_springBone_limit: asList(root.springs).flatMap((spring) => asList(asObject(spring).joints)),
  };
  return new Map(
    Object.entries(owners).map(([name, list]) => [name, list.filter((owner) => extensionOf(owner, name)).length]),
  );
}

/** Lists in `extensionsUsed` each spring extension that an edit brought in, and unlists it when it is gone again. */
export function withDeclarations(json: JsonObject, source: Source): JsonObject {
  if (source.rig.version === '0.x') return json;
  const before = springExtensionsIn(source.json);
  let used = asList(json.extensionsUsed);
  for (const [name, count] of springExtensionsIn(json)) {
    if (count > (before.get(name) ?? 0) && !used.includes(name)) used = [...used, name];
    const wasListed = asList(source.json.extensionsUsed).includes(name);
    if (count === 0 && !wasListed) used = used.filter((other) => other !== name);
  }
  if (sameJson(used, asList(json.extensionsUsed))) return json;
  return withFields(json, { extensionsUsed: used.length > 0 ? used : source.json.extensionsUsed });
}
