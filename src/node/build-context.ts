import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Responsive } from '../markup/story.ts';
import { cached } from './cache.ts';
import { bytesOf, type Files, hashedName, hashOf, totalSize } from './content.ts';
import { filesOf, gltfOf, type ModelFile } from './models/model-file.ts';
import type { Optimized } from './optimize/optimize.ts';
import type { Need } from './optimize/precision.ts';
import type { Version } from './optimize/write-version.ts';
import type { Weight } from './output/weights.ts';
import { fingerprint } from './own-code.ts';
import type { SiteFile } from './pages/folder.ts';
import { BuildError, type Log } from './report.ts';

export type BuildContext = ReturnType<typeof createBuildContext>;

const OPTIMIZERS = ['@gltf-transform/core', '@gltf-transform/functions', 'meshoptimizer', 'sharp'];

/**
 * Makes lighter files from a site's own, in its folder `own`: each once, and only if the cache does not have it.
 * The libraries that do the work are loaded only then, which is what makes a rebuild quick.
 */
export function createBuildContext(own: string, log: Log) {
  const files: Files = new Map();
  const weights: Weight[] = [];
  const made = new Map<string, Promise<unknown>>();
  const hashes = new Map<string, string>();
  const code = fingerprint(
    [
      'node/optimize',
      'node/models/extensions',
      'model/bounding-points.ts',
      'node/lighting',
      'assets/lighting-file.ts',
    ],
    OPTIMIZERS,
  );

  function hashFiles(sources: SiteFile[]): string {
    for (const { file } of sources) if (!hashes.has(file)) hashes.set(file, hashOf(readFileSync(file)));
    return hashOf(...sources.flatMap(({ path, file }) => [posix.basename(path), hashes.get(file) ?? '']));
  }

  /** Work that fails costs only the gain: the source is shipped, and the browser has the last word on it. */
  function once<T>(sources: SiteFile[], task: string, work: (key: string) => Promise<T>) {
    const name = `${task} ${sources.map(({ path }) => path).join()}`;
    const result =
      made.get(name) ??
      work(hashOf(task, code, hashFiles(sources))).catch((error) => {
        if (error instanceof BuildError) throw error;
        log.warn(
          `${sources[0]?.path} is shipped as it is, since it could not be optimised: ${error.message}`,
        );
      });
    made.set(name, result);
    return result as Promise<T | undefined>;
  }

  function add(added: Files) {
    for (const [name, content] of added) files.set(posix.join(own, name), content);
  }

  return {
    files,
    weights,
    hashFiles,
    pathOf: (name: string) => posix.join(own, name),

    /** Nothing where the source is the better file. */
    model(model: ModelFile, need: Need): Promise<Responsive<Version> | undefined> {
      const sources = filesOf(model);
      return once(
        sources,
        `model ${model.converted?.key} ${need.magnification} ${need.detail}`,
        async (key) => {
          const { path } = model.source;
          const work = await cached<Optimized>(key, async () => {
            log.info(`Optimising ${path}`);
            return (await import('./optimize/optimize.ts')).optimizeModel(model, need);
          });
          const { versions } = work.facts;
          const before = totalSize(sources.map(({ file }) => file));
          const { desktop, mobile } = versions ?? {};
          const [after, first, phone] = [desktop?.totalBytes, desktop?.bytes, mobile?.totalBytes];
          weights.push({ name: path, before, after: after ?? before, first, phone });
          add(work.files);
          return versions;
        },
      );
    },

    /** A model's conversion as it is, for a source that no browser reads. */
    converted(model: ModelFile): Responsive<{ name: string; bytes: number }> {
      const glb = bytesOf(gltfOf(model));
      const version = {
        name: hashedName(posix.parse(model.source.path).name, glb, 'glb'),
        bytes: glb.length,
      };
      add(new Map([[version.name, gltfOf(model)]]));
      return { desktop: version, mobile: version };
    },

    /** The name and size of the filtered lighting. */
    lighting(sources: SiteFile[]): Promise<{ name: string; bytes: number } | undefined> {
      return once(sources, 'lighting', async (key) => {
        const path = sources[0]?.path ?? '';
        const work = await cached(key, async () => {
          log.info(`Filtering ${path}`);
          const { lightingFrom } = await import('./lighting/from-files.ts');
          const bytes = await lightingFrom(sources.map(({ file }) => file));
          const name = hashedName(posix.parse(path).name, bytes, 'lighting');
          return { facts: { name, bytes: bytes.length }, files: new Map([[name, bytes]]) };
        });
        weights.push({
          name: path,
          before: totalSize(sources.map(({ file }) => file)),
          after: work.facts.bytes,
        });
        add(work.files);
        return work.facts;
      });
    },
  };
}
