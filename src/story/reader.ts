import { Fault } from '../assets/fault.ts';
import type { Script } from '../assets/script.ts';
import type { Tree } from '../markup/story.ts';
import type { Prepared } from '../prepared/format.ts';
import { DOM } from './dom-tree.ts';
import { announce } from './errors.ts';
import type { LiveScene } from './live-scene.ts';
import type { PreparedOptions } from './prepared/prepared.ts';

export interface ReaderOptions {
  /** The index that `scrollstage prepare` wrote, or its URL. */
  prepared?: Prepared | string;
  /** False for an element that must be left alone for now, with all that is in it. Call `refresh()` when that changes. */
  filter?(element: Element): boolean;
}

export type Reader = ReturnType<typeof createReader>;

/** How a story reads its elements: those that the filter lets through, with prepared files in place of their own. */
export function createReader({ prepared, filter }: ReaderOptions, script: Script, story: PreparedOptions) {
  const tree: Tree<HTMLElement> = filter
    ? { ...DOM, children: (element) => [...DOM.children(element)].filter((child) => filter(child)) }
    : DOM;
  const reader = {
    tree,
    /** No scene may load yet, since the index may name a lighter file for it. */
    isWaiting: Boolean(prepared),
    /** Call it with all the scenes, after reading any. */
    afterRead(_scenes: LiveScene[]) {},
  };

  async function open(index: Prepared | string) {
    try {
      const { openPrepared } = await script(import('./prepared/prepared.ts'));
      Object.assign(reader, await openPrepared(index, tree, story));
    } catch (error) {
      const { code = 'network', url, message }: Partial<Fault> = error instanceof Fault ? error : {};
      const problem = message ?? `the script for prepared scenes did not load (${error}).`;
      if (!story.signal.aborted)
        announce(story.root, { code, url, message: `${problem} Scenes run from their sources.` });
    }
    reader.isWaiting = false;
    story.refresh();
  }
  if (prepared) open(prepared);
  return reader;
}
