/** Hides some of the page's globals from a dependency that would use or overwrite them. The result puts them back. */
export function hideGlobals(...names: string[]): () => void {
  const page = globalThis as Record<string, unknown>;
  const before = names.map((name) => ({ name, existed: Object.hasOwn(page, name), value: page[name] }));
  for (const name of names) Reflect.set(page, name, undefined);
  return () => {
    for (const { name, existed, value } of before)
      existed ? Reflect.set(page, name, value) : Reflect.deleteProperty(page, name);
  };
}
