import { counted } from '../common/problem.ts';
import { createBuildContext } from './build-context.ts';
import type { Work } from './cache.ts';
import type { Story } from './check/check-pages.ts';
import { type Files, totalSize } from './content.ts';
import type { Delivery } from './deliver.ts';
import { deliverAll } from './deliver-all.ts';
import type { Weight } from './output/weights.ts';
import type { Folder } from './pages/folder.ts';
import type { Posters } from './posters/markup.ts';
import { createPosters } from './posters/posters.ts';
import { createProgress } from './progress.ts';
import type { Log } from './report.ts';

export interface Job {
  folder: Folder;
  /** The site's folder for new files. */
  own: string;
  posters: boolean;
  log: Log;
}

/** What has been made for the scenes of one page. */
export interface Made {
  story: Story;
  deliveries: Delivery[];
  posters: Map<Delivery, Work<Posters>>;
}

const postersAreOff = () => /^(off|false|no|0)$/i.test(process.env.SCROLLSTAGE_POSTERS ?? '');

/** The work that `build`, `prepare` and the Vite plugin share: lighter files and posters for checked pages. */
export async function makeFiles(stories: Story[], job: Job) {
  const { folder, log } = job;
  const scenes = createProgress('scenes');
  scenes.total = stories.flatMap((story) => story.scenes).length;
  const context = createBuildContext(job.own, {
    ...log,
    info: (line) => log.info(`${line} (${scenes.describe()})`),
  });
  const renderer = job.posters && !postersAreOff() ? createPosters(folder, context.files, log) : undefined;
  const delivered = await deliverAll(stories, folder, context, () => scenes.done++);
  const planned = [];
  for (const story of stories) {
    const deliveries = story.scenes.flatMap((scene) => delivered.get(scene) ?? []);
    planned.push({ story, deliveries, takePosters: await renderer?.plan(story.page, deliveries) });
  }
  const pages: Made[] = [];
  try {
    for (const { takePosters, ...page } of planned)
      pages.push({ ...page, posters: (await takePosters?.()) ?? new Map() });
  } finally {
    await renderer?.close();
  }

  const shipped: Files = new Map();
  return {
    pages,
    pathOf: context.pathOf,

    /** Ships one of a scene's posters, and gives its path in the site. */
    shipPoster({ files }: Work<Posters>, name: string): string {
      shipped.set(context.pathOf(name), files.get(name) ?? '');
      return context.pathOf(name);
    },

    /** The lighter files, and the posters that have been shipped. */
    files: (): Files => new Map([...context.files, ...shipped]),

    weights: (): Weight[] => [
      ...context.weights.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
      ...(shipped.size > 0
        ? [{ name: counted(shipped.size, 'poster'), after: totalSize(shipped.values()) }]
        : []),
    ],
  };
}
