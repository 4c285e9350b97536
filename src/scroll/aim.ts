import { clamp } from '../common/math.ts';
import { scrollerOf } from './ancestors.ts';
import type { Scroller } from './scroller.ts';
import type { Scrollers } from './scrollers.ts';
import type { Track } from './track.ts';

/** A scroll position, and what is to be scrolled there. */
export interface Aim {
  scroller: Scroller;
  top: number;
}

/**
 * Where an element of a staged scene is best seen: at its step's mark, or in a step that is too long for the
 * screen, as near as shows `part`.
 */
export function aimInScene(tracks: Track[], element: Element, part?: Range): Aim | undefined {
  const track = tracks.find(({ scene }) => scene.contains(element));
  if (!track?.layout || track.scene.contains(element.closest('dialog, [popover]'))) return undefined;
  const { layout, scroller } = track;
  if (track.stage.contains(element))
    return { scroller, top: clamp(scroller.position(), layout.pinStart, layout.pinEnd) };
  const step = layout.steps[track.steps.findIndex((step) => step.contains(element))];
  if (!step) return undefined;
  const { mark, slack } = step;
  if (slack === 0 || element.closest('[data-anchor], [data-measure], [data-label]'))
    return { scroller, top: mark };
  const { top, height } = scroller.rectOf(element as HTMLElement, part);
  // In the middle of the room for reading; from its beginning, if it does not fit.
  const spare = Math.max(0, layout.viewport - layout.readingTop - height);
  return { scroller, top: clamp(top - layout.readingTop - spare / 2, mark - slack, mark + slack) };
}

/** Where the browser itself takes a link to an element. */
export function nativeAim(scrollers: Scrollers, element: HTMLElement): Aim {
  const box = scrollerOf(element);
  const scroller = scrollers.all().find((each) => each.element === box) ?? scrollers.page;
  const margin = Number.parseFloat(getComputedStyle(element).scrollMarginTop) || 0;
  const padding = Number.parseFloat(getComputedStyle(scroller.element).scrollPaddingTop) || 0;
  return { scroller, top: scroller.rectOf(element).top - margin - padding };
}

/** The aim for any element or selector: a step's mark, else where a link to it would go. */
export function aimAt(tracks: Track[], scrollers: Scrollers, target: string | Element): Aim {
  // An id need not be a valid selector.
  const byId = (selector: string) =>
    selector.startsWith('#') ? document.getElementById(selector.slice(1)) : null;
  const found = typeof target === 'string' ? (byId(target) ?? document.querySelector(target)) : target;
  if (!found)
    throw new Error(`Scrollstage: scrollTo() found nothing for "${target}". Check the id or the selector.`);
  const element = found as HTMLElement;
  for (const { steps, layout, scroller } of tracks) {
    const top = layout?.marks[steps.indexOf(element)];
    if (top !== undefined) return { scroller, top };
  }
  return aimInScene(tracks, element) ?? nativeAim(scrollers, element);
}

/** Scrolls to an aim, and brings its box into the window. */
export function goTo({ scroller, top }: Aim, behavior: ScrollBehavior): void {
  if (!scroller.isPage) scroller.element.scrollIntoView({ block: 'nearest', behavior });
  scroller.smoothing.scrollTo(top, behavior);
}
