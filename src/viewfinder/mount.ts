// What `scrollstage` means in development: the same library, with the viewfinder and the overlay of mistakes.
import { type MountOptions, mount as mountStory, type Story } from '../index.ts';
import { BUILT_IN_KINDS } from '../scenes/kinds.ts';
import { createDraft } from './draft.ts';
import { showProblems } from './problems.ts';
import { startViewfinder } from './viewfinder.ts';

export * from '../index.ts';

showProblems();

export function mount(root: HTMLElement = document.body, options: MountOptions = {}): Story {
  const life = new AbortController();
  const draft = createDraft();
  const model = options.scenes?.model ?? BUILT_IN_KINDS.model;
  const story = mountStory(root, {
    ...options,
    scenes: { ...options.scenes, model: draft.wrap(model) },
  });
  startViewfinder(root, story, draft, life.signal);
  return {
    ...story,
    destroy() {
      life.abort();
      story.destroy();
    },
  };
}
