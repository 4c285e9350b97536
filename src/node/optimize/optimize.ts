import { posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import { metalRough } from '@gltf-transform/functions';
import type { Responsive } from '../../markup/story.ts';
import type { Work } from '../cache.ts';
import { bytesOf, type Content, type Files, hashedName, totalSize } from '../content.ts';
import { filesOf, type ModelFile } from '../models/model-file.ts';
import { readDocument, writeCompressed } from './document.ts';
import { shrinkGeometry } from './geometry.ts';
import { sizesOf } from './textures.ts';

/** A `.glb`, its size, and the size with the textures that follow it. */
export interface Version {
  name: string;
  bytes: number;
  totalBytes: number;
}

/** No versions means that the source is to be shipped. The two are equal where phones would gain too little. */
export type Optimized = { versions?: Responsive<Version> };

const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';
/** three.js's Draco decoder, gzipped, which a source that uses Draco makes the visitor fetch too. */
const DRACO_DECODER_BYTES = 75_000;
/** A version for phones reloads the scene when a window crosses the breakpoint, so it must save something. */
const PHONE_SHARE = 0.9;
const LIGHT_FIRST_ALLOWANCE = 1.05;

const sentSize = (contents: Iterable<Content>) =>
  totalSize([...contents].map((content) => gzipSync(bytesOf(content))));

/** Compresses a glTF model's geometry and textures, and keeps all that the markup can name or move. */
export async function optimizeModel(model: ModelFile): Promise<Work<Optimized>> {
  const document = await readDocument(model);
  const isRetired = document.hasExtension(SPECULAR_GLOSSINESS);
  if (isRetired) await document.transform(metalRough());
  await shrinkGeometry(document);
  const textures = [];
  for (const texture of document.getRoot().listTextures())
    textures.push({ texture, sizes: await sizesOf(texture), extras: texture.getExtras() });
  const stem = posix.parse(model.source.path).name;

  const written = [];
  for (const variant of ['desktop', 'mobile'] as const) {
    if (variant === 'mobile' && textures.every(({ sizes }) => sizes?.mobile === sizes?.desktop)) break;
    const files: Files = new Map();
    for (const { texture, sizes, extras } of textures) {
      if (!sizes) continue;
      const full = sizes[variant];
      const { bytes, format } = sizes.light ?? full;
      const detail = sizes.light && hashedName(stem, full.bytes, full.format);
      if (detail) files.set(detail, full.bytes);
      texture
        .setImage(bytes)
        .setMimeType(`image/${format}`)
        .setExtras(detail ? { ...extras, detail } : extras);
      if (format === 'webp') document.createExtension(EXTTextureWebP).setRequired(true);
    }
    const glb = await writeCompressed(document);
    const name = hashedName(stem, glb, 'glb');
    files.set(name, glb);
    written.push({ files, version: { name, bytes: glb.length, totalBytes: totalSize(files.values()) } });
  }

  const [desktop, smaller] = written as [(typeof written)[number], (typeof written)[number]?];
  const mobile =
    smaller && smaller.version.totalBytes < desktop.version.totalBytes * PHONE_SHARE ? smaller : desktop;
  const decoder = model.gltf?.extensionsUsed?.includes('KHR_draco_mesh_compression')
    ? DRACO_DECODER_BYTES
    : 0;
  const sources = filesOf(model).map(({ file }) => file);
  // A model that shows before its textures come has gained, even if the sum is much the same.
  const allowance = desktop.files.size > 1 ? LIGHT_FIRST_ALLOWANCE : 1;
  // Some hosts compress a model and some do not, so it must be lighter both ways.
  const gains = [totalSize, sentSize].every(
    (size) => size(desktop.files.values()) < (size(sources) + decoder) * allowance,
  );
  if (!isRetired && !model.converted && !gains) return { facts: {}, files: new Map() };
  return {
    facts: { versions: { desktop: desktop.version, mobile: mobile.version } },
    files: new Map([...desktop.files, ...mobile.files]),
  };
}
