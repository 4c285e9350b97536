import { traitsOf } from '../../markup/kinds.ts';
import { POSTER_CSS_MARK } from '../../prepared/format.ts';
import { bytesOf, type Content, hashOf } from '../content.ts';
import type { Delivery } from '../deliver.ts';
import { attributeOf, lineageOf, textOf } from '../pages/elements.ts';
import type { Page } from '../pages/page.ts';
import { sittersOf } from './markup.ts';

/** A hash of the page's styles, which give a stage its size and a backdrop its colours. */
export function hashStyles(page: Page, read: (url: URL) => Content | undefined): string {
  const seen = new Set<string>();
  const imports = (css: string, from: URL) =>
    [...css.matchAll(/@import\s*(?:url\(\s*)?["']?([^"')\s;]+)/g)].flatMap(([, href]) =>
      sheet(href ?? '', from),
    );

  function sheet(href: string, from: URL): string[] {
    const url = URL.canParse(href, from) ? new URL(href, from) : undefined;
    const content = url && !seen.has(url.href) && read(url);
    if (!content) return [];
    seen.add(url.href);
    const css = bytesOf(content).toString();
    return [css, ...imports(css, url)];
  }

  const styles = page.elements.flatMap((element) => {
    // What shows the posters of an earlier `prepare` has no bearing on the next ones.
    if (element.tagName === 'style' && textOf(element).includes(POSTER_CSS_MARK)) return [];
    if (element.tagName === 'style') return [textOf(element), ...imports(textOf(element), page.url)];
    const isSheet = /stylesheet/i.test(attributeOf(element, 'rel') ?? '');
    return isSheet ? sheet(attributeOf(element, 'href') ?? '', page.url) : [];
  });
  return hashOf(...styles);
}

/** A change of wording leaves a scene's posters alone, except in a dimension, and in a backdrop, whose objects stand by their text. */
export function hashScene({ scene, hash = '' }: Delivery, page: Page): string {
  const steps = scene.steps.flatMap((step) =>
    [step, ...step.anchors, ...step.dimensions, ...step.controls].map(({ element }) => element),
  );
  const elements = [...lineageOf(scene.element), ...(scene.stage ? [scene.stage] : []), ...steps];
  const tags = elements.map(({ tagName, attrs }) => [tagName, attrs]);
  const text = (traitsOf(scene).followsText ? [scene] : scene.steps.flatMap(({ dimensions }) => dimensions))
    .map(({ element }) => textOf(element))
    .join('\n');
  return hashOf(hash, text, JSON.stringify([tags, sittersOf(scene).length, page.options]));
}
