import { isPhone } from '../../markup/device.ts';
import type { Scene, Tree } from '../../markup/story.ts';
import type { PreparedScene } from '../../prepared/format.ts';
import { identify } from '../../prepared/identify.ts';

/** What the index has for a scene. */
export interface Match {
  /** As its author wrote it. */
  scene: Scene<HTMLElement>;
  /** Whose lighter files it uses, and whose posters. */
  files?: PreparedScene;
  posters?: PreparedScene;
  /** The attributes to read in place of its elements' own. */
  substitutes: Map<Element, Record<string, string>>;
}

export interface Lookup {
  entries: PreparedScene[];
  /** The URL of their files. */
  folder: string;
  tree: Tree<HTMLElement>;
  resolve(name: string): string;
}

function substitutesFor(scene: Scene<HTMLElement>, entry: PreparedScene, { folder, resolve }: Lookup) {
  const onPhone = isPhone(Math.min(screen.width, screen.height), matchMedia('(pointer: coarse)').matches);
  const { 'data-bytes-phone': phoneBytes, ...sizes } = entry.sizes;
  if (onPhone && phoneBytes) sizes['data-bytes'] = phoneBytes;
  const onScene = Object.fromEntries(Object.entries(sizes).map(([name, bytes]) => [name, `${bytes}`]));
  const substitutes: Match['substitutes'] = new Map([[scene.element, onScene]]);
  for (const { element, attribute, text } of scene.written) {
    const file = entry.substitutes.find(
      (each) => each.attribute === attribute && each.source === resolve(text),
    );
    if (!file) continue;
    substitutes.set(element, {
      ...substitutes.get(element),
      ...Object.fromEntries(file.formats.map((name) => [name, 'glb'])),
      [attribute]: folder + ((onPhone && file.phone) || file.name),
    });
  }
  return substitutes;
}

/** Looks a scene up. `before` is the entry whose files it has used so far. */
export function matchScene(element: HTMLElement, before: PreparedScene | undefined, lookup: Lookup): Match {
  const { entries, tree, resolve } = lookup;
  const { scene, filesKey, postersKey } = identify(element, tree, resolve);
  const exact = entries.filter((entry) => entry.postersKey === postersKey);
  const posters = exact.find(({ id }) => id === element.id) ?? exact.find(({ id }) => id === null);
  const known = posters ?? entries.find((entry) => entry.filesKey === filesKey);
  const covered = (entry: PreparedScene | undefined) =>
    entry?.substitutes.filter(({ attribute, source }) =>
      scene.written.some((written) => written.attribute === attribute && resolve(written.text) === source),
    ).length ?? 0;
  // A scene that changes as it runs keeps the model that it has, however near its camera comes.
  const keeps = before && entries.includes(before) && covered(before) >= Math.max(1, covered(known));
  const files = keeps ? before : known;
  return { scene, files, posters, substitutes: files ? substitutesFor(scene, files, lookup) : new Map() };
}
