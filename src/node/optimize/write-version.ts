import type { Document, Texture } from '@gltf-transform/core';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import type { BuildNote } from '../../assets/loaders/gltf-json.ts';
import { type Files, hashedName, totalSize } from '../content.ts';
import { writeCompressed } from './document.ts';
import { SCREENS, type Screen } from './precision.ts';
import type { Image, Sizes } from './textures.ts';

/** A `.glb`, its size, and the most that a visitor gets with the geometry and textures that follow it. */
export interface Version {
  name: string;
  bytes: number;
  totalBytes: number;
}

/** What differs between screens. */
export interface Details {
  geometry?: Record<Screen, Image>;
  textures: Map<Texture, Sizes>;
}

/** Writes a model for one class of screen, with the files that follow its first picture. `smaller` ones get their own. */
export async function writeVersion(
  document: Document,
  stem: string,
  { geometry, textures }: Details,
  screen: Screen,
  smaller: Screen = screen,
) {
  const files: Files = new Map();
  const substitutes: Record<string, string> = {};
  const add = ({ bytes, format }: Image) => {
    const name = hashedName(stem, bytes, format);
    files.set(name, bytes);
    return name;
  };
  function addLater(sizes: Record<Screen, Image>): string {
    const [name, other] = [add(sizes[screen]), add(sizes[smaller])];
    if (other !== name) substitutes[name] = other;
    return name;
  }

  for (const [texture, sizes] of textures) {
    const { bytes, format } = sizes.light ?? sizes[screen];
    texture.setImage(bytes).setMimeType(`image/${format}`);
    if (sizes.light) texture.setExtras({ ...texture.getExtras(), detail: addLater(sizes) });
    if (format === 'webp') document.createExtension(EXTTextureWebP).setRequired(true);
  }
  const note: BuildNote = { geometry: geometry && addLater(geometry) };
  if (Object.keys(substitutes).length > 0) note.small = { pixels: SCREENS[smaller], files: substitutes };
  const root = document.getRoot();
  root.setExtras({ ...root.getExtras(), scrollstage: note });
  const glb = await writeCompressed(document);
  const name = add({ bytes: glb, format: 'glb' });
  const allBut = (names: string[]) =>
    [...files].flatMap(([name, file]) => (names.includes(name) ? [] : [file]));
  const [most, least] = [allBut(Object.values(substitutes)), allBut(Object.keys(substitutes))];
  const version: Version = { name, bytes: glb.length, totalBytes: totalSize(most) };
  return { version, files, most, leastBytes: totalSize(least) };
}
