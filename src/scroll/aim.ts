import { clamp } from './arithmetic.ts';
import type { Track } from './track.ts';

/**
 * The scroll position at which an element of a staged scene is best seen: its step's mark, or in a step that is
 * too long for the screen, as near as shows `part`.
 */
export function scrollFor(
  tracks: Track[],
  element: Element,
  part: Element | Range = element,
): number | undefined {
  const track = tracks.find(({ scene }) => scene.contains(element));
  const { layout } = track ?? {};
  if (!track || !layout || element.closest('dialog, [popover]')) return undefined;
  if (track.stage.contains(element)) return clamp(scrollY, layout.pinStart, layout.pinEnd);
  const step = layout.steps[track.steps.findIndex((step) => step.contains(element))];
  if (!step || step.slack === 0 || element.closest('[data-anchor], [data-label]')) return step?.mark;
  const { top, height } = part.getBoundingClientRect();
  // In the middle of the room for reading; from its beginning, if it does not fit.
  const spare = Math.max(0, layout.viewport - layout.readingTop - height);
  return clamp(scrollY + top - layout.readingTop - spare / 2, step.mark - step.slack, step.mark + step.slack);
}

/** The scroll position for any element or selector: a step's mark, else where a link to it would go. */
export function scrollToShow(tracks: Track[], target: string | Element): number {
  // An id need not be a valid selector.
  const byId = (selector: string) =>
    selector.startsWith('#') ? document.getElementById(selector.slice(1)) : null;
  const element = typeof target === 'string' ? (byId(target) ?? document.querySelector(target)) : target;
  if (!element)
    throw new Error(`Scrollstage: scrollTo() found nothing for "${target}". Check the id or the selector.`);
  const [mark] = tracks.flatMap(
    ({ steps, layout }) => layout?.marks[steps.indexOf(element as HTMLElement)] ?? [],
  );
  return mark ?? scrollFor(tracks, element) ?? nativeScrollFor(element);
}

/** Where the browser itself takes a link to an element. */
export function nativeScrollFor(element: Element): number {
  const margin = Number.parseFloat(getComputedStyle(element).scrollMarginTop) || 0;
  const padding = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
  return element.getBoundingClientRect().top + scrollY - margin - padding;
}
