import { aimInScene, goTo } from './aim.ts';
import type { Clock } from './clock.ts';
import { positionAt } from './stops.ts';
import type { Track } from './track.ts';

/** Brings a step to the reading line when something in it is focused or found, unless a pointer did that. */
export function followFocus(tracks: Track[], clock: Clock): void {
  const { signal } = clock;
  let pointer: 'down' | 'leaving' | undefined;
  let blurred: Element | null = null;
  // A click on a <label> focuses its field afterwards, so the pointer counts until the next frame.
  const states = {
    pointerdown: 'down',
    click: 'leaving',
    pointercancel: 'leaving',
    keydown: undefined,
  } as const;
  for (const [type, state] of Object.entries(states))
    addEventListener(
      type,
      () => {
        pointer = state === 'leaving' && !pointer ? undefined : state;
      },
      { signal, capture: true },
    );
  clock.on(
    'labels',
    () => {
      if (pointer === 'leaving') pointer = undefined;
    },
    signal,
  );
  // Coming back to the window focuses the same element again, wherever the visitor has scrolled since.
  addEventListener(
    'blur',
    () => {
      blurred = document.activeElement;
    },
    { signal },
  );

  function show(element: Element, part?: Range) {
    const aim = aimInScene(tracks, element, part);
    if (aim && !pointer) goTo(aim, 'instant');
  }

  const showFocused = ({ target }: Event) => {
    if (target !== blurred && target instanceof Element) show(target);
    blurred = null;
  };
  addEventListener('focusin', showFocused, { signal });

  // Find-in-page selects its match, and takes it for seen under a stacked stage, in a faded label, or by another step's picture.
  const showFound = () => {
    const selection = getSelection();
    if (pointer || selection?.type !== 'Range') return;
    const range = selection.getRangeAt(0);
    const holder = range.commonAncestorContainer;
    const element = holder instanceof Element ? holder : holder.parentElement;
    const track = tracks.find(({ steps }) => steps.some((step) => step.contains(element)));
    if (!element || !track?.layout) return;
    const { layout, scroller } = track;
    const label = element.closest('[data-anchor], [data-measure], [data-label]');
    const hidden = label
      ? !label.hasAttribute('data-shown')
      : scroller.rectOf(element as HTMLElement, range).top - scroller.position() < layout.readingTop;
    const current = track.steps[Math.round(positionAt(layout.steps, scroller.position()))];
    if (hidden || !current?.contains(element)) show(element, range);
  };
  document.addEventListener('selectionchange', showFound, { signal });
}
