import { clamp, positionAt, scrollAt } from './arithmetic.ts';
import type { Track } from './track.ts';

/** Notes which step a scroll position shows. The function returned finds that place again in a new layout. */
export function rememberPlace(tracks: Track[], scroll: number): (() => number | undefined) | undefined {
  const track = tracks.find(({ layout }) => {
    const middle = scroll + (layout?.viewport ?? 0) / 2;
    return layout && middle >= layout.top && middle <= layout.bottom;
  });
  if (!track?.layout || scroll <= 0) return undefined;
  const marksOf = ({ layout }: Track) =>
    layout && (layout.marks.length > 0 ? layout.marks : [layout.pinStart, layout.pinEnd]);
  const marks = marksOf(track) ?? [];
  const position = positionAt(marks, scroll);
  const screensBeyond = (scroll - clamp(scroll, marks[0], marks.at(-1))) / track.layout.viewport;
  return () =>
    track.layout && scrollAt(marksOf(track) ?? [], position) + screensBeyond * track.layout.viewport;
}

/** The scroll position at which an element of a scene is best seen: its step's mark, or as near as shows it. */
export function scrollFor(tracks: Track[], element: Element): number | undefined {
  const track = tracks.find(({ scene }) => scene.contains(element));
  const { layout } = track ?? {};
  if (!track || !layout) return undefined;
  if (track.stage.contains(element)) return clamp(scrollY, layout.pinStart, layout.pinEnd);
  const step = layout.steps[track.steps.findIndex((step) => step.contains(element))];
  if (!step) return undefined;
  if (step.slack === 0 || track.steps.includes(element as HTMLElement) || element.closest('[data-anchor]')) {
    return step.mark;
  }
  const rect = element.getBoundingClientRect();
  const fromCentre = rect.top + rect.height / 2 + scrollY - (step.textTop + step.textBottom) / 2;
  return step.mark + clamp(fromCentre, -step.slack, step.slack);
}

/** The scroll position for any element or selector: a step's mark, else where a link to it would go. */
export function scrollToShow(tracks: Track[], target: string | Element): number {
  // An id need not be a valid selector.
  const byId = (selector: string) =>
    selector.startsWith('#') ? document.getElementById(selector.slice(1)) : null;
  const element = typeof target === 'string' ? (byId(target) ?? document.querySelector(target)) : target;
  if (!element)
    throw new Error(`Scrollstage: scrollTo() found nothing for "${target}". Check the id or the selector.`);
  const margin = Number.parseFloat(getComputedStyle(element).scrollMarginTop) || 0;
  const padding = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
  return Math.round(
    scrollFor(tracks, element) ?? element.getBoundingClientRect().top + scrollY - margin - padding,
  );
}
