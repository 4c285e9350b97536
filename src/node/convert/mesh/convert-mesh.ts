import { readFileSync } from 'node:fs';
import { NodeIO } from '@gltf-transform/core';
import { KHRONOS_EXTENSIONS } from '@gltf-transform/extensions';
import { tidyLibrary } from '../../../assets/loaders/mtl.ts';
import { librariesIn } from '../../../assets/loaders/paths.ts';
import type { Parsed, SourceFile } from '../../../assets/loaders/run-parser.ts';
import { decodeText } from '../../../assets/text.ts';
import { EXTMaterialsBump } from '../../models/extensions/bump.ts';
import { need, noNeeds } from '../../models/needs.ts';
import { openFolder } from '../../pages/folder.ts';
import type { Conversion, Job, Reference } from '../job.ts';
import { addBrowserGlobals } from './browser-globals.ts';
import { type Images, readImage } from './images.ts';
import { writeScene } from './write-scene.ts';

const PARSERS: Record<string, () => Promise<(file: SourceFile) => Promise<Parsed>>> = {
  fbx: async () => (await import('../../../assets/loaders/fbx.ts')).parseFbx,
  dae: async () => (await import('../../../assets/loaders/collada.ts')).parseCollada,
  '3mf': async () => (await import('../../../assets/loaders/3mf.ts')).parse3mf,
  stl: async () => (await import('../../../assets/loaders/stl.ts')).parseStl,
  ply: async () => (await import('../../../assets/loaders/ply.ts')).parsePly,
};

/** Reads a model with the browser's own parser, so that names, numbers and places are the same, and writes it as glTF. */
export async function convertMesh(file: SourceFile, job: Job): Promise<Conversion> {
  addBrowserGlobals();
  const folder = openFolder(...job.folder);
  const found = noNeeds({ ...job.source, url: new URL(job.source.url) });
  const references: Reference[] = [];
  const warnings: string[] = [];
  let isPartial = false;
  /** The material library that textures' paths start from. */
  let from: string | undefined;

  async function open(path: string, from?: string): Promise<Buffer | undefined> {
    if (/^(blob|data):/.test(path)) return Buffer.from(await (await fetch(path)).arrayBuffer());
    references.push({ path, from });
    const located = need(found, folder, path, true, found.needs.get(from ?? ''));
    isPartial ||= !located && /^https?:/i.test(path);
    return located && readFileSync(located.file);
  }

  async function parseWithLibraries(): Promise<Parsed> {
    const text = await file.text();
    const libraries: string[] = [];
    for (const path of librariesIn(text)) {
      const bytes = await open(path);
      if (!bytes) continue;
      try {
        libraries.push(tidyLibrary(decodeText(bytes)));
        from ??= path;
      } catch {
        warnings.push(`it is shown without "${path}", which defines no material. Export it again.`);
      }
    }
    return (await import('../../../assets/loaders/obj.ts')).parseObj(text, libraries);
  }

  const parsed = await ((await PARSERS[job.format]?.()) ?? parseWithLibraries)(file);
  const images: Images = new Map();
  for (const [path, textures] of parsed.textures) {
    const bytes = await open(path, from);
    const image = bytes && (await readImage(bytes, path));
    if (image) for (const texture of textures) images.set(texture, image);
    else parsed.drop(textures);
    // A browser may still read it, as it does BMP.
    if (bytes && !image) {
      isPartial = true;
      const name = /^(blob|data):/.test(path) ? 'an embedded texture' : `"${path}"`;
      warnings.push(
        `the build cannot read ${name}, so the model is shipped as it is. Save that as PNG or JPEG.`,
      );
    }
  }
  const io = new NodeIO().registerExtensions([...KHRONOS_EXTENSIONS, EXTMaterialsBump]);
  const glb = await io.writeBinary(await writeScene(parsed.scene, images));
  return { glb, references, warnings: [...parsed.warnings, ...warnings], isPartial };
}
