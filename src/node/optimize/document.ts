import { readFileSync } from 'node:fs';
import { type Document, GLB_BUFFER, type GLTF, Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, KHRMeshQuantization } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { bytesOf } from '../content.ts';
import { OWN_EXTENSIONS } from '../models/extensions/own.ts';
import { parseGltf } from '../models/gltf-source.ts';
import { gltfOf, type ModelFile } from '../models/model-file.ts';
import { Compression, MESHOPT } from './compression.ts';

/** glTF-Transform reads only the older name. The newer extension differs in allowing a tighter vertex codec. */
const OLDER_MESHOPT = 'EXT_meshopt_compression';

const EXTENSIONS = [...ALL_EXTENSIONS, ...OWN_EXTENSIONS];
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions([...EXTENSIONS, Compression])
  .registerDependencies({ 'meshopt.decoder': MeshoptDecoder });

/** Spells out what glTF-Transform would read otherwise than the browser does. */
function spellOut({ accessors = [], nodes = [] }: GLTF.IGLTF): void {
  // These would default to the offset of their accessor.
  for (const { sparse } of accessors)
    for (const part of sparse ? [sparse.indices, sparse.values] : []) part.byteOffset ??= 0;
  // A matrix that flattens would give a rotation that is not a number.
  for (const node of nodes) {
    if (!node.matrix) continue;
    const [translation, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
    new Matrix4().fromArray(node.matrix).decompose(translation, rotation, scale);
    Object.assign(node, {
      matrix: undefined,
      translation: [...translation],
      rotation: [...rotation],
      scale: [...scale],
    });
  }
}

/** Decodes a model from the files that the check has found. Throws if it holds what could not be written again. */
export async function readDocument(model: ModelFile): Promise<Document> {
  const { source, needs, warnings } = model;
  const parsed = parseGltf(bytesOf(gltfOf(model)), source.path);
  const json: typeof parsed.json = JSON.parse(
    JSON.stringify(parsed.json).replaceAll(`"${MESHOPT}"`, `"${OLDER_MESHOPT}"`),
  );
  spellOut(json);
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

/** A `.glb` in meshopt, of the accessors that are in use. */
export function writeCompressed(document: Document): Promise<Uint8Array> {
  const root = document.getRoot();
  const [buffer = document.createBuffer(), ...others] = root.listBuffers();
  for (const accessor of root.listAccessors()) {
    if (accessor.listParents().length > 1) accessor.setBuffer(buffer).setSparse(false);
    else accessor.dispose();
  }
  for (const other of others) other.dispose();
  document.createExtension(KHRMeshQuantization).setRequired(true);
  document.createExtension(Compression).setRequired(true);
  return io.writeBinary(document);
}
