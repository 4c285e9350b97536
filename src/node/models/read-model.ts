import { readFileSync, statSync } from 'node:fs';
import { diagnose, findImpostor, refuse } from '../../assets/diagnose.ts';
import { Fault } from '../../assets/fault.ts';
import { librariesIn, placesOf } from '../../assets/loaders/paths.ts';
import { HEAD_BYTES, sniff } from '../../assets/sniff.ts';
import { decodeText } from '../../assets/text.ts';
import { extensionOf, FORMATS } from '../../markup/files.ts';
import type { Folder, SiteFile } from '../pages/folder.ts';
import { outlineGltf } from './gltf-outline.ts';
import { parseGltf } from './gltf-source.ts';
import type { ModelFile } from './model-file.ts';

const KNOWN: readonly string[] = Object.values(FORMATS).flat();
const captures = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, found = '']) => found);

/** Finds a file that a model refers to, at the first of its possible places. A missing `optional` one only warns. */
function need(model: ModelFile, folder: Folder, reference: string, optional: boolean, from = model.source) {
  const faults: Fault[] = [];
  for (const place of placesOf(reference)) {
    try {
      const found = folder.locate(place, from.url);
      if (found) model.needs.set(reference, found);
      return found;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      faults.push(error);
    }
  }
  const { code, problem } = faults.find((fault) => fault.code !== 'not-found') ?? (faults[0] as Fault);
  const fault = new Fault(code, from.path, `it needs "${reference}", but ${problem}`);
  (optional && code === 'not-found' ? model.warnings : model.faults).push(fault);
  return undefined;
}

function readGltf(model: ModelFile, bytes: Buffer, folder: Folder) {
  const { json } = parseGltf(bytes, model.source.path);
  Object.assign(model, { gltf: json }, outlineGltf(json, model.source.url.href));
  for (const { uri, byteLength } of json.buffers ?? []) {
    const found = uri && need(model, folder, uri, false);
    const size = found ? statSync(found.file).size : byteLength;
    const problem = `the file has only ${size} of the ${byteLength} bytes that the model needs. Export or copy it again.`;
    if (found && size < byteLength) model.faults.push(new Fault('truncated', found.path, problem));
  }
  for (const uri of (json.images ?? []).flatMap((image) => [image.uri, image.extras?.detail])) {
    if (typeof uri === 'string') need(model, folder, uri, true);
  }
}

async function readOlderFormat(model: ModelFile, bytes: Buffer, folder: Folder) {
  const needAll = (paths: string[], from?: SiteFile) =>
    [...new Set(paths)].flatMap((path) => need(model, folder, path, true, from) ?? []);
  if (model.format === 'dae') {
    needAll(captures(decodeText(bytes), /<image\b[^>]*>\s*<init_from>\s*(?:<ref>)?([^<]+)/g));
  } else if (model.format === 'fbx') {
    const { textures, ...facts } = (await import('./non-gltf.ts')).readFbx(bytes);
    Object.assign(model, facts);
    needAll(textures);
  } else if (model.format === 'obj') {
    const text = decodeText(bytes);
    const { textures: _, ...facts } = (await import('./non-gltf.ts')).readObj(text);
    Object.assign(model, facts);
    for (const library of needAll(librariesIn(text))) {
      const maps =
        /^[ \t]*(?:map_\w+|bump|norm|disp)(?:[ \t]+-\w+(?:[ \t]+(?:[-\d.]+|on|off)(?=\s))*)*[ \t]+(.+)/gim;
      needAll(captures(decodeText(readFileSync(library.file)), maps), library);
    }
  }
}

/** Reads a model's names and finds its files. Throws a `Fault` if it is no model. */
export async function readModel(source: SiteFile, folder: Folder, stated?: string): Promise<ModelFile> {
  const bytes = readFileSync(source.file);
  const head = bytes.subarray(0, HEAD_BYTES);
  const found = sniff(head, bytes.length);
  const named = [stated ?? extensionOf(source.url.pathname), found].find((name = '') => KNOWN.includes(name));
  const format = named === 'json' ? 'gltf' : (named ?? '');
  const arrival = { url: source.path, blob: new Blob([bytes]) };
  const impostor = await findImpostor(arrival, format || 'model');
  if (impostor) throw impostor;
  if (!FORMATS.model.some((each) => each === format))
    throw await refuse(arrival, 'model', format, FORMATS.model);
  const model: ModelFile = { source, format, needs: new Map(), faults: [], warnings: [] };
  try {
    if (format === 'glb' || format === 'gltf') readGltf(model, bytes, folder);
    else await readOlderFormat(model, bytes, folder);
  } catch (error) {
    throw error instanceof Fault
      ? new Fault(error.code, source.path, error.problem)
      : await diagnose(arrival, format, error);
  }
  if (model.outline?.parts.every(({ materials }) => materials.length === 0))
    throw new Fault(
      'empty',
      source.path,
      'the model holds nothing to draw. Export it again with its meshes selected.',
    );
  return model;
}
