import type { Aim } from './draft.ts';

const DEGREES_A_PIXEL = 0.35;
const ZOOM_A_PIXEL = 0.001;
/** A press that moves no farther than this is a click, and leaves the view alone. */
const CLICK_PIXELS = 4;

/** Lets a drag on a model's stage orbit, the wheel over it come closer and a click on it pick, until `signal` aborts. */
export function watchGestures(
  current: () => Aim | undefined,
  change: (aim: Partial<Aim>) => void,
  pick: (event: MouseEvent) => void,
  signal: AbortSignal,
) {
  const onStage = ({ target }: Event) =>
    target instanceof Element && target.closest('[data-scene="model" i] [data-stage]');
  // On the window and on the way down, so that the page's smooth scrolling never sees them.
  const early = { capture: true, passive: false, signal };
  let drag: { x: number; y: number; from: Aim } | undefined;
  let hasDragged = false;
  let zoom = 0;

  function press(event: PointerEvent) {
    const from = current();
    hasDragged = false;
    drag = from && onStage(event) ? { x: event.clientX, y: event.clientY, from } : undefined;
  }

  function move({ clientX, clientY, buttons }: PointerEvent) {
    if (!drag || !buttons) return;
    const { x, y, from } = drag;
    hasDragged ||= Math.hypot(clientX - x, clientY - y) > CLICK_PIXELS;
    if (!hasDragged) return;
    change({
      azimuth: from.azimuth - (clientX - x) * DEGREES_A_PIXEL,
      polar: from.polar - (clientY - y) * DEGREES_A_PIXEL,
    });
  }

  function hold(event: Event) {
    if (!onStage(event)) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  function wheel(event: WheelEvent) {
    const aim = current();
    if (!aim || !hold(event)) return;
    // A trackpad's steps are smaller than the percent that a distance is rounded to.
    if (Math.round(zoom) !== aim.zoom) zoom = aim.zoom;
    zoom *= Math.exp(event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16) * ZOOM_A_PIXEL);
    change({ zoom });
  }

  addEventListener('pointerdown', press, early);
  addEventListener('pointermove', move, early);
  // Held back, or a part whose label is a link would leave the page.
  addEventListener('click', (event) => hold(event) && !hasDragged && pick(event), early);
  addEventListener('wheel', wheel, early);
  for (const name of ['touchmove', 'dragstart', 'selectstart']) addEventListener(name, hold, early);
}
