import { DEFAULT_WORDS } from '../../common/words.ts';
import { traitsOf } from '../../markup/kinds.ts';
import type { Responsive, Scene } from '../../markup/story.ts';
import { MOBILE_POSTER, type Picture, type Poster } from '../../prepared/format.ts';
import { appendTo, prependTo, startTag } from '../pages/edits.ts';
import { attributeOf, type Element, elementsIn, textOf } from '../pages/elements.ts';
import type { Edit } from '../pages/encoding.ts';
import { firstShown } from '../pages/hidden.ts';
import type { Page } from '../pages/page.ts';

/** A scene's posters by step. A step at which the stage is empty has none. */
export interface Posters extends Responsive<(Poster | null)[]> {
  /** The page's styles hid the scene, at one of the two sizes at least. */
  wasHidden: boolean;
}

const isPoster = (element: Element) => attributeOf(element, 'data-poster') !== undefined;

/** The author's own picture in the stage is the scene's first poster. */
const hasOwnPoster = ({ stage }: Scene<Element>) =>
  stage !== undefined && elementsIn(stage).some(({ tagName }) => tagName === 'img');

/** Where a scene is photographed. A nest reads as a list of links, so only its first step is. */
export function sittersOf(scene: Scene<Element>): Element[] {
  const steps = scene.steps.map(({ element }) => element);
  if (!traitsOf(scene).isMenu && steps.length > 0) return steps;
  return hasOwnPoster(scene) ? [] : [steps[0] ?? scene.element];
}

function describe(element: Element, page: Page): string {
  const heading = elementsIn(element).find(({ tagName }) => /^h[1-4]$/.test(tagName));
  const title = heading && textOf(heading).replace(/\s+/g, ' ').trim();
  const word = page.options.words?.stage ?? DEFAULT_WORDS.stage;
  return title ? `${word}: ${title}` : word;
}

/** Where a scene's posters go: one in the stage, and each step's own at its end, for the article. */
export function placePosters(scene: Scene<Element>, posters: Posters, page: Page) {
  function pictureAt(index: number): Picture | null {
    const [desktop, mobile = null] = [posters.desktop[index], posters.mobile[index]];
    return desktop ? { desktop, mobile } : null;
  }
  const { element, steps } = scene;
  const { isMenu } = traitsOf(scene);
  const opening = isMenu ? undefined : firstShown(steps, element);
  return {
    /** Whether the scene is what a visitor sees first. */
    isFirst: scene === firstShown(page.markup.scenes) && !posters.wasHidden,
    stage: hasOwnPoster(scene) ? null : pictureAt(opening?.index ?? 0),
    steps: (isMenu ? [] : steps).map((step) =>
      elementsIn(step.element).some(isPoster) ? null : pictureAt(step.index),
    ),
  };
}

/** Writes a scene's posters into its page. */
export function posterEdits(
  scene: Scene<Element>,
  posters: Posters,
  page: Page,
  link: (name: string) => string,
): Edit[] {
  function html({ desktop, mobile }: Picture, alt: string, loading: Record<string, string>): string {
    const size = ({ width, height }: Poster) => ({ width, height });
    const source = mobile
      ? startTag('source', { media: MOBILE_POSTER, srcset: link(mobile.name), ...size(mobile) })
      : '';
    const image = startTag('img', {
      src: link(desktop.name),
      alt: alt || true,
      ...size(desktop),
      ...loading,
    });
    return `<picture data-poster>${source}${image}</picture>`;
  }

  const edits: Edit[] = [];
  const { stage, element, steps } = scene;
  const placed = placePosters(scene, posters, page);
  if (placed.stage) {
    const isNamed = stage && ['aria-label', 'aria-labelledby'].some((name) => attributeOf(stage, name));
    const first = html(
      placed.stage,
      isNamed ? '' : describe(element, page),
      placed.isFirst ? { fetchpriority: 'high' } : { loading: 'lazy', fetchpriority: 'low' },
    );
    edits.push(stage ? prependTo(stage, first) : prependTo(element, `<figure data-stage>${first}</figure>`));
  }
  for (const { element: step, index } of steps) {
    const picture = placed.steps[index];
    if (picture) edits.push(appendTo(step, html(picture, describe(step, page), { loading: 'lazy' })));
  }
  return edits;
}
