import type { BuildContext } from './build-context.ts';
import type { Story } from './check/check-pages.ts';
import { totalSize } from './content.ts';
import { type Delivery, deliver } from './deliver.ts';
import type { Folder } from './pages/folder.ts';

/** Textures are compressed on other threads, so several light models keep several cores busy. */
const AT_ONCE = 3;
/** A scene with more than this may need much of the machine's memory, and is done alone. */
const LIGHT_BYTES = 16_000_000;

/** Delivers every scene of some stories, and calls `onDone` after each. */
export async function deliverAll(
  stories: Story[],
  folder: Folder,
  context: BuildContext,
  onDone: () => void,
) {
  const delivered = new Map<Story['scenes'][number], Delivery>();
  const jobs = stories.flatMap((story) => story.scenes.map((scene) => ({ story, scene })));
  const light = jobs.filter(
    ({ scene }) => totalSize(scene.uses.flatMap(({ files }) => files.map(({ file }) => file))) <= LIGHT_BYTES,
  );
  const heavy = jobs.filter((job) => !light.includes(job));

  async function workThrough(queue: typeof jobs) {
    for (let job = queue.shift(); job; job = queue.shift()) {
      delivered.set(job.scene, await deliver(job.scene, job.story, folder, context));
      onDone();
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, () => workThrough(light)));
  await workThrough(heavy);
  return delivered;
}
