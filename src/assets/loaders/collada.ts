import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import { dataOf } from '../../common/user-data.ts';
import type { Loader } from '../loader.ts';
import { mendBlenders, tidyCollada } from './collada-habits.ts';
import { mendCommas } from './decimal-commas.ts';
import { fetchTextures } from './fetch-textures.ts';
import { runParser, type SourceFile } from './run-parser.ts';

const NUMERIC =
  /<(?:float_array|float|color|(?:bind_shape_)?matrix|translate|rotate|scale|[xy]fov|[xy]mag|aspect_ratio|znear|zfar)\b[^>]*>[^<]*|\s(?:meter|start|end)="[^"]*"/g;

/** XML may name an encoding that its bytes do not show, such as GBK or Shift JIS. */
async function textOf(file: SourceFile): Promise<string> {
  const [, label] =
    /^<\?xml[^>]*encoding=["'](?!utf|iso-8859-1["']|windows-1252)([\w-]+)/i.exec(
      await file.blob.slice(0, 100).text(),
    ) ?? [];
  try {
    if (label) return new TextDecoder(label, { fatal: true }).decode(await file.blob.arrayBuffer());
  } catch {
    // It is not what it says.
  }
  return file.text();
}

export async function parseCollada(file: SourceFile) {
  const text = tidyCollada(mendCommas((await textOf(file)).trim(), NUMERIC));
  const [blender, version] = /<authoring_tool>\s*Blender\s*(\d+\.\d+)?/.exec(text) ?? [];
  const axis = /<up_axis>\s*(\w+)/.exec(text)?.[1];
  const parse = () => {
    const scene = new ColladaLoader().parse(text, '')?.scene;
    if (!scene) throw new Error('the XML is not well formed');
    if (blender) mendBlenders(scene, Number(version ?? 0));
    // three.js scales the model to metres, calls clips by their ids, and turns only Z_UP upright.
    const metres = scene.scale.x;
    const up = axis === 'X_UP' ? 'x' : scene.rotation.x ? 'z' : 'y';
    dataOf(scene).fileSpace = { up, scale: metres, metres };
    const [library = '<none/>'] = /<library_animation_clips.*<\/library_animation_clips>/s.exec(text) ?? [];
    const clips = new DOMParser().parseFromString(library, 'application/xml');
    for (const clip of scene.animations)
      clip.name = clips.getElementById(clip.name)?.getAttribute('name') ?? clip.name;
    return up === 'x' ? scene.rotateZ(Math.PI / 2) : scene;
  };
  return runParser(parse, { isLinear: Boolean(blender) });
}

const loadCollada: Loader = async (file) => fetchTextures(file, await parseCollada(file));

export default loadCollada;
