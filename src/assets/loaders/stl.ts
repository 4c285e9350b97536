import { Mesh, MeshPhongMaterial } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import type { Loader } from '../loader.ts';
import { binaryStlSize, headOf } from '../sniff.ts';
import { mendCommas } from './decimal-commas.ts';
import { fetchTextures } from './fetch-textures.ts';
import { CLAY } from './modernise.ts';
import { runParser, type SourceFile } from './run-parser.ts';

/** The parser trusts the facet count in a binary header, and would allocate gigabytes for a damaged one. */
async function wholeStl(file: SourceFile): Promise<ArrayBuffer> {
  const size = binaryStlSize(await headOf(file.blob));
  // Some exporters pad the end, and begin the header with "solid" as the text form does.
  if (size <= file.blob.size) return file.blob.slice(0, size).arrayBuffer();
  const text = (await file.text())
    .trim()
    .replace(/^\s*(SOLID|ENDSOLID|FACET NORMAL|ENDFACET|VERTEX)/gm, (word) => word.toLowerCase());
  if (!text.startsWith('solid') || !text.slice(-512).includes('endsolid')) throw new Error('it does not end');
  return new TextEncoder().encode(mendCommas(text, /^[ \t]*(?:vertex|facet)\s.*/gm)).buffer;
}

export async function parseStl(file: SourceFile) {
  const bytes = await wholeStl(file);
  return runParser(() => {
    // Many exporters leave the normals at zero; flat shading needs none.
    const geometry = new STLLoader().parse(bytes).deleteAttribute('normal');
    const solids: string[] = geometry.userData.groupNames ?? [];
    const vertexColors = geometry.hasAttribute('color');
    // The text form names its solids. Each gets a material of that name, by which it is found.
    const materials = (solids.length > 0 ? solids : ['']).map(
      (name) =>
        new MeshPhongMaterial({
          name: name.trim(),
          color: vertexColors ? 0xffffff : CLAY,
          vertexColors,
          flatShading: true,
        }),
    );
    return new Mesh(geometry, materials.length > 1 ? materials : materials[0]);
  });
}

const loadStl: Loader = async (file) => fetchTextures(file, await parseStl(file));

export default loadStl;
