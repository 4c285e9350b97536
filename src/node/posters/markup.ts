import { DEFAULT_WORDS } from '../../common/words.ts';
import { MOBILE_QUERY } from '../../markup/grammar.ts';
import { traitsOf } from '../../markup/kinds.ts';
import type { Responsive, Scene } from '../../markup/story.ts';
import { appendTo, prependTo, startTag } from '../pages/edits.ts';
import { attributeOf, type Element, elementsIn, textOf } from '../pages/elements.ts';
import type { Edit } from '../pages/encoding.ts';
import { firstShown } from '../pages/hidden.ts';
import type { Page } from '../pages/page.ts';

export interface Poster {
  name: string;
  width: number;
  height: number;
}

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

/** Puts the first poster in the stage, and each step's own at its end, for the article. */
export function posterEdits(
  scene: Scene<Element>,
  posters: Posters,
  page: Page,
  link: (name: string) => string,
): Edit[] {
  function picture(index: number, alt: string, loading: Record<string, string>): string {
    const [desktop, mobile] = [posters.desktop[index], posters.mobile[index]];
    if (!desktop) return '';
    const size = ({ width, height }: Poster) => ({ width, height });
    // Paper is as narrow as a phone, but finer.
    const media = `screen and ${MOBILE_QUERY}`;
    const source = mobile ? startTag('source', { media, srcset: link(mobile.name), ...size(mobile) }) : '';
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
  if (!hasOwnPoster(scene)) {
    const isNamed = stage && ['aria-label', 'aria-labelledby'].some((name) => attributeOf(stage, name));
    const isFirst = scene === firstShown(page.markup.scenes) && !posters.wasHidden;
    const opening = traitsOf(scene).isMenu ? undefined : firstShown(steps, element);
    const first = picture(
      opening ? steps.indexOf(opening) : 0,
      isNamed ? '' : describe(element, page),
      isFirst ? { fetchpriority: 'high' } : { loading: 'lazy', fetchpriority: 'low' },
    );
    if (first)
      edits.push(
        stage ? prependTo(stage, first) : prependTo(element, `<figure data-stage>${first}</figure>`),
      );
  }
  if (traitsOf(scene).isMenu) return edits;
  steps.forEach(({ element: step }, index) => {
    if (!elementsIn(step).some(isPoster))
      edits.push(appendTo(step, picture(index, describe(step, page), { loading: 'lazy' })));
  });
  return edits;
}
