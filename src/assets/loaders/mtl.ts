import { mendCommas } from './decimal-commas.ts';

/** Options of a texture map that three.js would take for a part of its file name. */
const UNREAD_OPTIONS = /[ \t]-(blend[uv]|boost|cc|clamp|imfchan|texres|type)[ \t]+\S+/g;
const NUMERIC = /^ *(?:K[adse]|Ns|d|Tr) .*| -(?:[so]|bm|mm)(?: +[-\d.,]+(?= ))+/gim;
const TRANSPARENCY = /^ *Tr +(\S+).*/gim;

/** `Tr` is transparency to some tools and opacity to others. `d` is always opacity, so it wins. */
function mendTransparency(text: string): string {
  const mended = text
    .split(/^(?= *newmtl )/im)
    .map((material) => (/^ *d +[\d.]/im.test(material) ? material.replace(TRANSPARENCY, '') : material))
    .join('');
  const values = [...mended.matchAll(TRANSPARENCY)].map(([, value]) => Number(value));
  return values.includes(1) && !values.includes(0) ? mended.replace(TRANSPARENCY, 'd $1') : mended;
}

export const isBlenders = (text: string) => /^#.*\bBlender\b/.test(text);

/** A material library, in the words that three.js reads as its tool meant them. */
export function tidyLibrary(text: string): string {
  if (!/^\s*newmtl\s/im.test(text)) throw new Error('it defines no material');
  const tidy = mendTransparency(mendCommas(text.replace(UNREAD_OPTIONS, '').replace(/\t/g, ' '), NUMERIC));
  // Blender writes a normal map as a bump map.
  return isBlenders(text) ? tidy.replace(/^map_Bump /gim, 'norm ') : tidy;
}
