/** Files that came with a .gltf, each by the path that it gives or by its bare name. */
export type Resources = ReadonlyMap<string, Uint8Array>;

/** Looks up what a URI names among the files that came along. Nothing is ever fetched. */
export function findResource(resources: Resources, uri: string): { name: string; bytes?: Uint8Array } {
  let path = uri;
  try {
    path = decodeURIComponent(uri);
  } catch {
    // A bare % is part of the name.
  }
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return { name, bytes: resources.get(path) ?? resources.get(name) };
}
