import { posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PropertyType } from '@gltf-transform/core';
import { dedup, metalRough, resample } from '@gltf-transform/functions';
import type { Responsive } from '../../markup/story.ts';
import type { Work } from '../cache.ts';
import { bytesOf, type Content, totalSize } from '../content.ts';
import { filesOf, type ModelFile } from '../models/model-file.ts';
import { readDocument } from './document.ts';
import { shrinkGeometry } from './geometry.ts';
import type { Need, Screen } from './precision.ts';
import { sidesOf } from './texture-sides.ts';
import { sizesOf } from './textures.ts';
import { type Details, type Version, writeVersion } from './write-version.ts';

/** No versions means that the source is to be shipped. The two are equal where phones would gain too little. */
export type Optimized = { versions?: Responsive<Version> };

const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';
/** three.js's Draco decoder, gzipped, which a source that uses Draco makes the visitor fetch too. */
const DRACO_DECODER_BYTES = 75_000;
/** Phones get a version of their own if it has at most this share of the bytes, or spares them a texture over this side. */
const PHONE_SHARE = 0.9;
const PHONE_SIDE = 1024;
/** A model that shows after this share of its source's bytes has gained, even if the sum is more. */
const SOONER_SHARE = 0.5;

const sentSize = (contents: Iterable<Content>) =>
  totalSize([...contents].map((content) => gzipSync(bytesOf(content))));

/** Compresses a glTF model's geometry and textures, and keeps all that the markup can name or move. */
export async function optimizeModel(model: ModelFile, need: Need): Promise<Work<Optimized>> {
  const document = await readDocument(model);
  const isRetired = document.hasExtension(SPECULAR_GLOSSINESS);
  if (isRetired) await document.transform(metalRough());
  await document.transform(
    // The default tolerance is in the model's units, and would drop real motion from a very small model.
    resample({ tolerance: 0, cleanup: false }),
    dedup({ propertyTypes: [PropertyType.TEXTURE] }),
  );
  const { fine, ...shrunk } = await shrinkGeometry(document, need);
  const given = document.getRoot().listTextures();
  const sides = sidesOf(given, shrunk, need);
  const details: Details = { geometry: fine, textures: new Map() };
  for (const [at, texture] of given.entries()) {
    const sizes = await sizesOf(texture, sides[at] as Record<Screen, number>);
    if (sizes) details.textures.set(texture, sizes);
  }

  const stem = posix.parse(model.source.path).name;
  const desktop = await writeVersion(document, stem, details, 'large', 'small');
  const differs = [fine, ...details.textures.values()].some((sizes) => sizes?.phone !== sizes?.small);
  const phone = differs ? await writeVersion(document, stem, details, 'phone') : desktop;
  const savesMemory = sides.some(({ phone, small }) => phone < small && small > PHONE_SIDE);
  const mobile = savesMemory || phone.leastBytes < desktop.leastBytes * PHONE_SHARE ? phone : desktop;
  const decoder = model.gltf?.extensionsUsed?.includes('KHR_draco_mesh_compression')
    ? DRACO_DECODER_BYTES
    : 0;
  const sources = filesOf(model).map(({ file }) => file);
  // Some hosts compress a model and some do not, so it must be lighter both ways.
  const gains = () => [totalSize, sentSize].every((size) => size(desktop.most) < size(sources) + decoder);
  const showsSooner = fine || desktop.version.bytes < SOONER_SHARE * totalSize(sources);
  if (!isRetired && !model.converted && !showsSooner && !gains()) return { facts: {}, files: new Map() };
  return {
    facts: { versions: { desktop: desktop.version, mobile: mobile.version } },
    files: new Map([...desktop.files, ...mobile.files]),
  };
}
