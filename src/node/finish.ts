import type { Story } from './check/check-pages.ts';
import type { Files } from './content.ts';
import { type Job, makeFiles } from './make-files.ts';
import type { Weight } from './output/weights.ts';
import { applyEdits } from './pages/encoding.ts';
import { posterEdits } from './posters/markup.ts';
import type { Runtime } from './runtime/chunks.ts';
import { bundleEarly } from './runtime/early.ts';
import { headEdits } from './runtime/head.ts';

export interface Finished {
  /** The pages, and every new file. */
  files: Files;
  /** The site's own files that scenes still fetch, and those that none does any more. */
  kept: Files;
  replaced: Set<string>;
  weights: Weight[];
}

/** Writes lighter files, posters and preloads into checked pages, for the command and the Vite plugin. */
export async function finishStories(stories: Story[], job: Job & { runtime: Runtime }): Promise<Finished> {
  const { folder } = job;
  const [pages, kept]: [Files, Files] = [new Map(), new Map()];
  const replaced = new Set<string>();
  const [earlyName, earlyCode] = await bundleEarly();
  const made = await makeFiles(stories, job);
  const early = made.pathOf(earlyName);
  for (const { story, deliveries, posters } of made.pages) {
    const { page } = story;
    const link = (path: string) => folder.link(page.path, page.url, folder.urlOf(path));
    const edits = deliveries.flatMap((delivery) => delivery.edits);
    for (const { path } of deliveries.flatMap((delivery) => delivery.replaced)) replaced.add(path);
    for (const { path, file } of deliveries.flatMap((delivery) => delivery.kept)) kept.set(path, file);
    for (const [{ scene }, work] of posters)
      edits.push(...posterEdits(scene, work.facts, page, (name) => link(made.shipPoster(work, name))));
    edits.push(...headEdits(story, deliveries, job.runtime, early, link));
    pages.set(page.path, applyEdits(page.bytes, edits));
  }
  for (const path of kept.keys()) replaced.delete(path);
  return {
    files: new Map([...pages, ...made.files(), [early, earlyCode]]),
    kept,
    replaced,
    weights: made.weights(),
  };
}
