import { posix } from 'node:path';
import type { Story } from '../check/check-pages.ts';
import type { Content } from '../content.ts';
import { setAttribute } from '../pages/edits.ts';
import type { Edit } from '../pages/encoding.ts';
import { outdatedFormats } from '../relink.ts';

/** In development a model is served as it is, but for STEP, whose scenes are pointed at its conversion. */
export function createConversions() {
  const files = new Map<string, Content>();
  return {
    /** The GLB that a URL's path names, if it names one. */
    find: (pathname: string) => files.get(posix.basename(pathname)),

    /** `folder` is the URL under which they are served, with its last slash. */
    editsFor: (stories: Story[], folder: string): Edit[] =>
      stories
        .flatMap(({ scenes }) => scenes.flatMap(({ uses }) => uses))
        .flatMap((use) => {
          const [model] = use.models;
          if (model?.format !== 'step' || !model.converted || use.undecided) return [];
          const name = `${model.converted.key}.glb`;
          files.set(name, model.converted.glb);
          return [
            setAttribute(use.written.element, use.written.attribute, folder + name),
            ...outdatedFormats(use).map((name) => setAttribute(use.written.element, name, 'glb')),
          ];
        }),
  };
}
