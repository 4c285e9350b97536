import { Box3, Vector3 } from 'three';
import { metresPerUnit } from '../../assets/file-space.ts';
import { counted } from '../../common/problem.ts';
import { describeSize, totalSize } from '../content.ts';
import { filesOf, type ModelFile } from './model-file.ts';
import { boundsByPart } from './node-bounds.ts';
import { treeOf } from './part-tree.ts';

const rounded = (value: number) => Number(value.toPrecision(4));

async function describeExtent(model: ModelFile): Promise<string> {
  const whole = new Box3();
  try {
    for (const box of (await boundsByPart(model)).values()) whole.union(box);
  } catch (error) {
    return `Size: not measured, since ${(error as Error).message}`;
  }
  const size = whole.getSize(new Vector3()).toArray();
  const metres = metresPerUnit(model.fileSpace);
  const sides = (factor: number) => size.map((side) => rounded(side * factor)).join(' × ');
  const axes = `(x × y × z, with the file's ${model.fileSpace.up} up)`;
  if (!metres) return `Size: ${sides(1)} units ${axes}. The file names no unit: give data-file-unit`;
  const real = Math.max(...size) * metres < 2 ? `${sides(metres * 1000)} mm` : `${sides(metres)} m`;
  const unit = metres < 1 ? `${rounded(metres * 1000)} mm` : `${rounded(metres)} m`;
  return `Size: ${real} ${axes}. One unit in the markup is ${unit}`;
}

/** A model as the markup names it. Repeated parts are folded, unless `all` are asked for. */
export async function describeModel(model: ModelFile, all = false): Promise<string> {
  const { source, format, outline, triangles, clipSeconds, gltf } = model;
  const files = filesOf(model);
  const facts = [
    describeSize(totalSize(files.map(({ file }) => file))) +
      (files.length > 1 ? ` in ${files.length} files` : ''),
    counted(triangles, 'triangle'),
    counted(gltf.images?.length ?? 0, 'texture'),
  ];
  const lines = [
    `${source.path}: ${format.toUpperCase()}, ${facts.join(', ')}`,
    await describeExtent(model),
    '',
    'Parts (data-focus, data-highlight, data-hide, data-anchor)',
  ].concat(treeOf(outline.parts, !all));
  const list = (title: string, names: readonly string[], note = (_index: number) => '') =>
    lines.push(
      '',
      `${title}${names.length > 0 ? '' : ': none'}`,
      ...names.map((name, index) => `   ${name || `#${index}`}${note(index)}`),
    );
  list(
    'Clips (data-clip, data-play)',
    outline.clips,
    (index) => `  (${Number(clipSeconds[index]?.toFixed(2))} s)`,
  );
  list('Variants (data-variant)', outline.variants);
  list('Cameras (data-camera)', outline.cameras);
  const lights = outline.parts.filter(({ index }) => gltf.nodes?.[index]?.extensions?.KHR_lights_punctual);
  if (lights.length > 0)
    list(
      'Lights (data-lights)',
      lights.map(({ name, index }) => name || `#${index}`),
    );
  const scenes = gltf.scenes?.map(({ name }) => name ?? '') ?? [];
  if (scenes.length > 1) list(`Scenes (data-src="${source.path}#Name")`, scenes);
  const faults = [...model.faults, ...model.warnings].map(({ message }) => `warning: ${message}`);
  return [...lines, ...(faults.length > 0 ? ['', ...faults] : [])].join('\n');
}
