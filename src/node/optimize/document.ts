import { readFileSync } from 'node:fs';
import { type Document, GLB_BUFFER, Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, EXTMeshoptCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { bytesOf } from '../content.ts';
import { OWN_EXTENSIONS } from '../models/extensions/own.ts';
import { editGlbText, parseGltf } from '../models/gltf-source.ts';
import { gltfOf, type ModelFile } from '../models/model-file.ts';

/** glTF-Transform knows only the older name. The newer extension differs in allowing a tighter vertex codec. */
const [OLDER_MESHOPT, MESHOPT] = ['"EXT_meshopt_compression"', '"KHR_meshopt_compression"'];
const VERTEX_CODEC = 1;
const SMALLEST = 3;

const encoder: typeof MeshoptEncoder = {
  ...MeshoptEncoder,
  encodeGltfBuffer: (source, count, size, mode) =>
    mode === 'ATTRIBUTES'
      ? MeshoptEncoder.encodeVertexBufferLevel(source, count, size, SMALLEST, VERTEX_CODEC)
      : MeshoptEncoder.encodeGltfBuffer(source, count, size, mode),
};

const EXTENSIONS = [...ALL_EXTENSIONS, ...OWN_EXTENSIONS];
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(EXTENSIONS)
  .registerDependencies({ 'meshopt.decoder': MeshoptDecoder, 'meshopt.encoder': encoder });

/** Decodes a model from the files that the check has found. Throws if it holds what could not be written again. */
export async function readDocument(model: ModelFile): Promise<Document> {
  const { source, needs, warnings } = model;
  const parsed = parseGltf(bytesOf(gltfOf(model)), source.path);
  const json: typeof parsed.json = JSON.parse(JSON.stringify(parsed.json).replaceAll(MESHOPT, OLDER_MESHOPT));
  const used = json.extensionsUsed ?? [];
  const unknown = used.find((name) => !EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name));
  if (unknown) throw new Error(`the build does not know its extension ${unknown}`);
  if (used.includes('KHR_draco_mesh_compression'))
    io.registerDependencies({ 'draco3d.decoder': await draco.createDecoderModule() });
  await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);

  const resources: Record<string, Uint8Array<ArrayBuffer>> = {};
  if (parsed.binary) resources[GLB_BUFFER] = new Uint8Array(parsed.binary);
  for (const { uri } of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    if (!uri || uri.startsWith('data:')) continue;
    const file = needs.get(uri)?.file;
    if (!file && !warnings.some(({ problem }) => problem.includes(`"${uri}"`)))
      throw new Error(`it needs ${uri}, from another host`);
    resources[uri] = new Uint8Array(file ? readFileSync(file) : []);
  }
  const document = await io.readJSON({ json, resources });
  const root = document.getRoot();
  for (const texture of root.listTextures()) if (!texture.getImage()?.length) texture.dispose();
  for (const extension of root.listExtensionsUsed())
    if (/draco|meshopt/.test(extension.extensionName)) extension.dispose();
  return document;
}

/**
 * Whether normals may be stored as two numbers. glTF-Transform applies that filter only together with its
 * filters for clips, which round positions to 12 bits and can reverse a half turn.
 */
export const takesFilters = (document: Document) => document.getRoot().listAnimations().length === 0;

export async function writeCompressed(document: Document): Promise<Uint8Array> {
  const { FILTER, QUANTIZE } = EXTMeshoptCompression.EncoderMethod;
  document
    .createExtension(EXTMeshoptCompression)
    .setRequired(true)
    .setEncoderOptions({ method: takesFilters(document) ? FILTER : QUANTIZE });
  const glb = await io.writeBinary(document);
  editGlbText(glb, (text) => text.replaceAll(OLDER_MESHOPT, MESHOPT));
  return glb;
}
