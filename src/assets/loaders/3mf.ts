import { unzipSync, zipSync } from 'three/addons/libs/fflate.module.js';
import { ThreeMFLoader } from 'three/addons/loaders/3MFLoader.js';
import type { Loader } from '../loader.ts';
import { decodeText } from '../text.ts';
import { mendCommas } from './decimal-commas.ts';
import { fetchTextures } from './fetch-textures.ts';
import { runParser, type SourceFile } from './run-parser.ts';

const METRES: Record<string, number> = {
  micron: 1e-6,
  millimeter: 0.001,
  centimeter: 0.01,
  inch: 0.0254,
  foot: 0.3048,
  meter: 1,
};
const NUMERIC = /\s(?:[xyzuv]|transform)\s*=\s*(?:"[^"]*"|'[^']*')/g;

export async function parse3mf(file: SourceFile) {
  const entries = unzipSync(new Uint8Array(await file.blob.arrayBuffer()));
  let unit = 'millimeter';
  for (const [name, bytes] of Object.entries(entries)) {
    if (!name.endsWith('.model')) continue;
    const text = decodeText(bytes);
    if (/^3D\/[^/]*$/.test(name)) unit = /<model\s[^>]*?\bunit\s*=\s*["'](\w+)/.exec(text)?.[1] ?? unit;
    entries[name] = new TextEncoder().encode(mendCommas(text, NUMERIC));
  }
  const { buffer } = zipSync(entries, { level: 0 });
  // In 3MF, Z is up.
  return runParser(() => new ThreeMFLoader().parse(buffer as ArrayBuffer).rotateX(-Math.PI / 2), {
    space: { up: 'z', metres: METRES[unit] },
  });
}

const load3mf: Loader = async (file) => fetchTextures(file, await parse3mf(file));

export default load3mf;
