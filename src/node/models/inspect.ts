import { counted } from '../../common/problem.ts';
import { nameOf, type Part } from '../../markup/names.ts';
import { describeSize, totalSize } from '../content.ts';
import { filesOf, type ModelFile } from './model-file.ts';

function treeOf(parts: readonly Part[]): string[] {
  const children = new Map<Part | undefined, Part[]>();
  const uses = new Map<string, number>();
  for (const part of parts) {
    children
      .set(part.parent, children.get(part.parent) ?? [])
      .get(part.parent)
      ?.push(part);
    uses.set(nameOf(part), (uses.get(nameOf(part)) ?? 0) + 1);
  }
  const branch = (parent: Part | undefined, indent: string): string[] =>
    (children.get(parent) ?? []).flatMap((part, index, siblings) => {
      const [name, isLast] = [nameOf(part), index === siblings.length - 1];
      const materials = part.materials.filter((material) => material && material !== name);
      const notes = [
        name !== `#${part.index}` && `#${part.index}`,
        (uses.get(name) ?? 0) > 1 && `one of ${uses.get(name)}`,
        part.mesh && part.mesh !== name && `mesh ${part.mesh}`,
        materials.length > 0 && `material ${materials.join(', ')}`,
      ].filter(Boolean);
      const line = `${indent}${isLast ? '└─' : '├─'} ${name}${notes.length > 0 ? `  (${notes.join('; ')})` : ''}`;
      return [line, ...branch(part, indent + (isLast ? '   ' : '│  '))];
    });
  return branch(undefined, '');
}

/** A model as the markup names it. */
export function describeModel(model: ModelFile): string {
  const { source, format, outline, triangles, clipSeconds = [], gltf } = model;
  const files = filesOf(model);
  const facts = [
    describeSize(totalSize(files.map(({ file }) => file))) +
      (files.length > 1 ? ` in ${files.length} files` : ''),
    triangles !== undefined && counted(triangles, 'triangle'),
    gltf && counted(gltf.images?.length ?? 0, 'texture'),
  ];
  const lines = [`${source.path}: ${format.toUpperCase()}, ${facts.filter(Boolean).join(', ')}`];
  const list = (title: string, names: readonly string[], note = (_index: number) => '') =>
    lines.push(
      '',
      `${title}${names.length > 0 ? '' : ': none'}`,
      ...names.map((name, index) => `   ${name || `#${index}`}${note(index)}`),
    );
  if (outline) {
    lines.push('', 'Parts (data-focus, data-highlight, data-hide, data-anchor)', ...treeOf(outline.parts));
    list(
      'Clips (data-clip, data-play)',
      outline.clips,
      (index) => `  (${Number(clipSeconds[index]?.toFixed(2))} s)`,
    );
    list('Variants (data-variant)', outline.variants);
    list('Cameras (data-camera)', outline.cameras);
    const scenes = gltf?.scenes?.map(({ name }) => name ?? '') ?? [];
    if (scenes.length > 1) list(`Scenes (data-src="${source.path}#Name")`, scenes);
  } else {
    lines.push(
      '',
      'Names are listed for glTF, OBJ and FBX only. To learn this model\'s, run "scrollstage dev" and click its parts in the viewfinder.',
    );
  }
  const faults = [...model.faults, ...model.warnings].map(({ message }) => `warning: ${message}`);
  return [...lines, ...(faults.length > 0 ? ['', ...faults] : [])].join('\n');
}
