import { readFileSync, statSync } from 'node:fs';
import { findImpostor } from '../../assets/diagnose.ts';
import { Fault } from '../../assets/fault.ts';
import { sourcesFor } from '../../assets/manifest.ts';
import { HEAD_BYTES } from '../../assets/sniff.ts';
import { decodeText } from '../../assets/text.ts';
import { unknownName } from '../../markup/check-names.ts';
import { environment, extensionOf, FORMATS, formatName, PICTURES, sequenceOf } from '../../markup/files.ts';
import { isBuiltIn, traitsOf } from '../../markup/kinds.ts';
import type { Scene, Written } from '../../markup/story.ts';
import { readSpriteSheet } from '../../scenes/flipbook/sprite-sheet.ts';
import { filesOf, type ModelFile } from '../models/model-file.ts';
import type { Reading } from '../models/read-model.ts';
import type { Element } from '../pages/elements.ts';
import type { Folder, SiteFile } from '../pages/folder.ts';
import type { Page } from '../pages/page.ts';
import { zoomOf } from './zoom.ts';

/** An attribute that names files, and what was found for it. */
export interface Use {
  written: Written<Element>;
  /** The attribute's name, without `data-` and `-mobile`. */
  key: string;
  /** The site's files that it names, and then those that they need. */
  files: SiteFile[];
  models: ModelFile[];
  /** It names files on another host. */
  remote: boolean;
  /** It is an alias for several files, of which the browser picks one. */
  undecided: boolean;
  faults: Fault[];
}

export type ModelReader = (source: SiteFile, reading: Reading) => Promise<ModelFile>;

function readSheets(first: SiteFile, folder: Folder, clip: string | undefined): SiteFile[] {
  const sheets = new Map([[first.path, first]]);
  const images = new Set<string>();
  const clips: string[] = [];
  for (const { file, path, url } of sheets.values()) {
    let json: unknown;
    try {
      json = JSON.parse(decodeText(readFileSync(file)));
    } catch (error) {
      throw new Fault('damaged', path, `this is not valid JSON (${error}). Export the sheet again.`);
    }
    const { cels, animations, related } = readSpriteSheet(json, url.href);
    for (const cel of cels.values()) images.add(cel.file);
    clips.push(...animations.keys());
    for (const other of related.flatMap((each) => folder.locate(each, url) ?? []))
      sheets.set(other.path, other);
  }
  if (clip && !clips.includes(clip))
    throw new Fault('not-found', first.path, unknownName('animation', clip, clips));
  return [...sheets.values(), ...[...images].flatMap((image) => folder.locate(image, first.url) ?? [])];
}

/** Throws for a file that is empty, or that only stands in for the real one, as a Git LFS pointer does. */
async function refuseStandIn({ file, path }: SiteFile, format: string) {
  if (statSync(file).size > HEAD_BYTES || !Object.values<readonly string[]>(FORMATS).flat().includes(format))
    return;
  const fault = await findImpostor({ url: path, blob: new Blob([readFileSync(file)]) }, format);
  if (fault) throw fault;
}

function namesIn(key: string, text: string, scene: Scene<Element>): string[] {
  if (key === 'env') return environment(text);
  const sequence = key === 'src' && !traitsOf(scene).hasFeatures ? sequenceOf(text) : undefined;
  return sequence ? Array.from({ length: sequence.length }, (_, index) => sequence.at(index)) : [text];
}

/** Finds every file that a scene names, as its runtime will. */
export async function findUses(scene: Scene<Element>, page: Page, folder: Folder, read: ModelReader) {
  const custom = page.declared.formats?.map(formatName) ?? [];
  const names = traitsOf(scene).source;

  const uses: Use[] = [];
  for (const written of scene.written) {
    const [, key, mobile] = /^data-(src|env|sound|font)(-mobile)?$/.exec(written.attribute) ?? [];
    // A scene that is over a limit may name millions of frames.
    if (!key || (scene.refused && sequenceOf(written.text))) continue;
    const owner = scene.steps.find(({ element }) => element === written.element) ?? scene;
    const values = owner.values[mobile ? 'mobile' : 'desktop'];
    const use: Use = { written, key, files: [], models: [], remote: false, undecided: false, faults: [] };
    uses.push(use);
    for (const name of namesIn(key, written.text, scene)) {
      const sources = sourcesFor(name, page.options.assets ?? {}, 1);
      use.undecided ||= sources.length > 1;
      for (const { src, format: given = key === 'src' ? values.format : undefined } of sources) {
        try {
          const source = folder.locate(src, page.assetsUrl);
          use.remote ||= !source && !src.startsWith('data:');
          const format = given ?? extensionOf(src);
          if (!source && format === 'step' && !custom.includes(format))
            throw new Fault(
              'unsupported',
              src,
              'STEP is converted by the build, which reads only the site. Put the file there.',
            );
          if (!source) continue;
          const isCard = names === 'objects' && PICTURES.includes(format);
          const isMain = key === 'src' && !custom.includes(format) && !isCard;
          if (isMain && names === 'frames' && !sequenceOf(written.text) && format === 'json') {
            use.files.push(...readSheets(source, folder, values.clip));
          } else if (isMain && names !== 'frames' && (isBuiltIn(scene) || /^(glb|gltf|step)$/.test(format))) {
            const usual = await read(source, { format: given });
            const zoom = usual.format === 'step' ? zoomOf(scene, usual) : 1;
            const model = zoom > 1 ? await read(source, { format: given, zoom }) : usual;
            use.models.push(model);
            use.files.push(...filesOf(model));
            use.faults.push(...model.faults);
          } else {
            if (!custom.includes(format)) await refuseStandIn(source, format);
            use.files.push(source);
          }
        } catch (error) {
          if (!(error instanceof Fault)) throw error;
          use.faults.push(error);
        }
      }
    }
  }
  return uses;
}
