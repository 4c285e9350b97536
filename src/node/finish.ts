import { counted } from '../common/problem.ts';
import { createBuildContext } from './build-context.ts';
import type { Story } from './check/check-pages.ts';
import { type Files, totalSize } from './content.ts';
import { deliverAll } from './deliver-all.ts';
import type { Weight } from './output/weights.ts';
import { applyEdits } from './pages/encoding.ts';
import type { Folder } from './pages/folder.ts';
import { posterEdits } from './posters/markup.ts';
import { createPosters } from './posters/posters.ts';
import { createProgress } from './progress.ts';
import type { Log } from './report.ts';
import type { Runtime } from './runtime/chunks.ts';
import { bundleEarly } from './runtime/early.ts';
import { headEdits } from './runtime/head.ts';

export interface Job {
  folder: Folder;
  /** The site's folder for new files. */
  own: string;
  runtime: Runtime;
  posters: boolean;
  log: Log;
}

export interface Finished {
  /** The pages, and every new file. */
  files: Files;
  /** The site's own files that scenes still fetch, and those that none does any more. */
  kept: Files;
  replaced: Set<string>;
  weights: Weight[];
}

const postersAreOff = () => /^(off|false|no|0)$/i.test(process.env.SCROLLSTAGE_POSTERS ?? '');

/** The work that the command and the Vite plugin share: lighter files, posters and preloads for checked pages. */
export async function finishStories(stories: Story[], job: Job): Promise<Finished> {
  const { folder, log } = job;
  const scenes = createProgress('scenes');
  scenes.total = stories.flatMap((story) => story.scenes).length;
  const context = createBuildContext(job.own, {
    ...log,
    info: (line) => log.info(`${line} (${scenes.describe()})`),
  });
  const renderer = job.posters && !postersAreOff() ? createPosters(folder, context.files, log) : undefined;
  const [pages, kept, posters]: [Files, Files, Files] = [new Map(), new Map(), new Map()];
  const replaced = new Set<string>();
  const [earlyName, earlyCode] = await bundleEarly();
  const early = context.pathOf(earlyName);
  const delivered = await deliverAll(stories, folder, context, () => scenes.done++);
  const planned = [];
  for (const story of stories) {
    const deliveries = story.scenes.flatMap((scene) => delivered.get(scene) ?? []);
    planned.push({ story, deliveries, takePosters: await renderer?.plan(story.page, deliveries) });
  }
  try {
    for (const { story, deliveries, takePosters } of planned) {
      const { page } = story;
      const link = (path: string) => folder.link(page.path, page.url, folder.urlOf(path));
      const edits = deliveries.flatMap((delivery) => delivery.edits);
      for (const { path } of deliveries.flatMap((delivery) => delivery.replaced)) replaced.add(path);
      for (const { path, file } of deliveries.flatMap((delivery) => delivery.kept)) kept.set(path, file);

      for (const [{ scene }, work] of (await takePosters?.()) ?? []) {
        const used = (name: string) => {
          posters.set(context.pathOf(name), work.files.get(name) ?? '');
          return link(context.pathOf(name));
        };
        edits.push(...posterEdits(scene, work.facts, page, used));
      }

      edits.push(...headEdits(story, deliveries, job.runtime, early, link));
      pages.set(page.path, applyEdits(page.bytes, edits));
    }
  } finally {
    await renderer?.close();
  }
  for (const path of kept.keys()) replaced.delete(path);
  const weights = context.weights.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  if (posters.size > 0)
    weights.push({ name: counted(posters.size, 'poster'), after: totalSize(posters.values()) });
  return {
    files: new Map([...pages, ...context.files, ...posters, [early, earlyCode]]),
    kept,
    replaced,
    weights,
  };
}
