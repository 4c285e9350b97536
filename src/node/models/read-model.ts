import { readFileSync, statSync } from 'node:fs';
import { diagnose, findImpostor, refuse } from '../../assets/diagnose.ts';
import { Fault } from '../../assets/fault.ts';
import { GLTF_SPACE } from '../../assets/file-space.ts';
import { HEAD_BYTES, sniff } from '../../assets/sniff.ts';
import { extensionOf, FORMATS } from '../../markup/files.ts';
import { bytesOf } from '../content.ts';
import { convertOnce } from '../convert/converted.ts';
import type { Folder, SiteFile } from '../pages/folder.ts';
import { BuildError, type Log } from '../report.ts';
import { outlineGltf } from './gltf-outline.ts';
import { type GltfJson, laterFilesOf, parseGltf } from './gltf-source.ts';
import type { ModelFile } from './model-file.ts';
import { type Needs, need, noNeeds } from './needs.ts';
import { remarksOn } from './remarks.ts';

export interface Reading {
  /** As `data-format` gives it. */
  format?: string;
  /** How much finer than usual STEP is tessellated. */
  zoom?: number;
}

const KNOWN: readonly string[] = Object.values(FORMATS).flat();

function findFiles(found: Needs, json: GltfJson, folder: Folder) {
  for (const { uri, byteLength } of json.buffers ?? []) {
    const buffer = uri && need(found, folder, uri, false);
    const size = buffer ? statSync(buffer.file).size : byteLength;
    const problem = `the file has only ${size} of the ${byteLength} bytes that the model needs. Export or copy it again.`;
    if (buffer && size < byteLength) found.faults.push(new Fault('truncated', buffer.path, problem));
  }
  for (const uri of [...(json.images ?? []).map((image) => image.uri), ...laterFilesOf(json)]) {
    if (typeof uri === 'string') need(found, folder, uri, true);
  }
}

async function read(
  source: SiteFile,
  bytes: Buffer,
  format: string,
  zoom: number,
  folder: Folder,
  log: Log,
): Promise<ModelFile> {
  const found: Needs & Pick<ModelFile, 'converted'> = /^gl(b|tf)$/.test(format)
    ? noNeeds(source)
    : await convertOnce({ source, bytes, format, zoom }, folder, log);
  const { json } = parseGltf(found.converted ? bytesOf(found.converted.glb) : bytes, source.path);
  // Only glTF has scenes for a fragment to choose from.
  const url = found.converted ? Object.assign(new URL(source.url), { hash: '' }) : source.url;
  const facts = outlineGltf(json, url.href);
  findFiles(found, json, folder);
  if (facts.outline.parts.every(({ materials }) => materials.length === 0)) {
    const problem = 'the model holds nothing to draw. Export it again with its meshes selected.';
    throw new Fault('empty', source.path, problem);
  }
  found.warnings.push(...remarksOn(json, facts.outline.parts, source.path));
  const fileSpace = Object(json.scenes?.[json.scene ?? 0]?.extras).fileSpace ?? GLTF_SPACE;
  return { ...found, ...facts, source: { ...source, url }, format, gltf: json, fileSpace };
}

/** Reads a model's names and finds its files, converting it to glTF if it is none. Throws a `Fault` if it is no model. */
export async function readModel(
  source: SiteFile,
  folder: Folder,
  log: Log,
  reading: Reading = {},
): Promise<ModelFile> {
  const bytes = readFileSync(source.file);
  const found = sniff(bytes.subarray(0, HEAD_BYTES), bytes.length);
  const stated = reading.format ?? extensionOf(source.url.pathname);
  const named = [stated, found].find((name = '') => KNOWN.includes(name));
  const format = named === 'json' ? 'gltf' : (named ?? '');
  const arrival = { url: source.path, blob: new Blob([bytes]) };
  const impostor = await findImpostor(arrival, format || 'model');
  if (impostor) throw impostor;
  if (!FORMATS.model.some((each) => each === format))
    throw await refuse(arrival, 'model', format, FORMATS.model);
  try {
    return await read(source, bytes, format, reading.zoom ?? 1, folder, log);
  } catch (error) {
    if (error instanceof BuildError) throw error;
    throw error instanceof Fault
      ? new Fault(error.code, source.path, error.problem)
      : await diagnose(arrival, format, error);
  }
}
