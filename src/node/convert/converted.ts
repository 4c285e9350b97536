import { readFileSync } from 'node:fs';
import { Fault } from '../../assets/fault.ts';
import { getOrMake } from '../../common/memo.ts';
import { cached, type Work } from '../cache.ts';
import { type Content, hashOf } from '../content.ts';
import type { Converted } from '../models/model-file.ts';
import { type Needs, need, noNeeds } from '../models/needs.ts';
import { fingerprint } from '../own-code.ts';
import type { Folder, SiteFile } from '../pages/folder.ts';
import type { Log } from '../report.ts';
import type { Reference } from './job.ts';
import { runApart } from './run-apart.ts';

export interface Request {
  source: SiteFile;
  bytes: Buffer;
  format: string;
  zoom: number;
}

const CODE = [
  'node/convert',
  'assets/loaders',
  'assets/map-coordinates.ts',
  'assets/text.ts',
  'assets/split-materials.ts',
];
const LIBRARIES = ['three', '@bitbybit-dev/occt', '@gltf-transform/core'];
const GLB = 'model.glb';

/** Conversions under way. In development, a page may be asked for again before its model is ready. */
const running = new Map<string, Promise<unknown>>();

function once<Facts>(key: string, make: () => Promise<Work<Facts>>) {
  return getOrMake(running, key, () => cached(key, make).finally(() => running.delete(key))) as Promise<
    Work<Facts>
  >;
}

/** Looks for what a model refers to. The state changes when any of it comes, goes or is edited. */
function follow(references: Reference[], source: SiteFile, folder: Folder) {
  const found = noNeeds(source);
  const contents = references.map(({ path, from = '' }) => {
    const file = need(found, folder, path, true, found.needs.get(from))?.file;
    return file ? hashOf(readFileSync(file)) : '';
  });
  return { found, state: hashOf(...contents) };
}

/** Converts a model, unless the cache has it as it is now, with its materials and textures. */
export async function convertOnce(
  { source, bytes, format, zoom }: Request,
  folder: Folder,
  log: Log,
): Promise<Needs & { converted: Converted }> {
  async function make() {
    const { path, file, url } = source;
    log.info(`Converting ${path}${zoom > 1 ? ' more finely, for its closest step' : ''}`);
    const { glb, ...facts } = await runApart(
      { format, source: { path, file, url: url.href }, folder: folder.settings, zoom },
      (doing) => log.info(`  ${doing}`),
    );
    const { state } = follow(facts.references, source, folder);
    return { facts: { ...facts, state }, files: new Map([[GLB, glb]]) };
  }

  // Only a conversion tells which files count. One that was made from others leads on to the next key.
  for (let key = hashOf(fingerprint(CODE, LIBRARIES), format, `${zoom}`, bytes); ; ) {
    const { facts, files } = await once(key, make);
    const { found, state } = follow(facts.references, source, folder);
    if (state === facts.state) {
      found.warnings.push(...facts.warnings.map((problem) => new Fault('damaged', source.path, problem)));
      return { ...found, converted: { glb: files.get(GLB) as Content, key, isPartial: facts.isPartial } };
    }
    key = hashOf(key, state);
  }
}
