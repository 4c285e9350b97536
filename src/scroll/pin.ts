import { clamp } from '../common/math.ts';
import { hasOverflow, isDisplaced, isFixedCaptured, lineageOf } from './ancestors.ts';
import type { Layout } from './layout.ts';
import { rectOf } from './rect.ts';
import type { Scroller } from './scroller.ts';

/**
 * The ways to hold a stage still, best first. The browser keeps a `sticky` or a `fixed` one in place by itself.
 * One that is moved by `translate` works anywhere, but can trail a touch scroll by a frame.
 */
export type PinType = 'sticky' | 'fixed' | 'translate';

/** The ways that a stage's surroundings allow. */
export function pinTypesFor(
  stage: HTMLElement,
  scene: HTMLElement,
  { element, isPage }: Scroller,
): PinType[] {
  const lineage = lineageOf(stage);
  const between = lineage.slice(1, lineage.indexOf(element));
  if (between.some(isDisplaced)) return ['translate'];
  const types: PinType[] = [];
  if (stage.parentElement === scene && !between.some(hasOverflow)) types.push('sticky');
  // A fixed stage would neither be clipped by a box, nor pass a swipe on to it.
  if (isPage && !isFixedCaptured(stage)) types.push('fixed');
  return [...types, 'translate'];
}

const pixels = (value: string) => Number.parseFloat(value) || 0;

/**
 * Pins a stage. The stylesheets say where a stage lies in its scene, as an absolute box. The pin keeps that place
 * and size, through `data-pin` and a few private properties: it wraps nothing, and moves nothing in the document.
 */
export function createPin(stage: HTMLElement, scene: HTMLElement) {
  let type: PinType | undefined;
  let travel = 0;
  const set = (name: string, value: number) => stage.style.setProperty(`--_pin-${name}`, `${value}px`);

  /**
   * Chrome counts a box that turns from absolute to fixed as a layout shift of its whole area, though it stays
   * where it is on the screen. A box that is laid out anew has no past to have shifted from.
   */
  function switchTo(name: PinType) {
    if (stage.dataset.pin === name) return;
    stage.dataset.pin = 'between';
    stage.getClientRects();
    stage.dataset.pin = name;
  }

  return {
    release() {
      type = undefined;
      stage.removeAttribute('data-pin');
    },

    /** Call it while the stage is let go. It yields between reading and writing, so that scenes can take turns. */
    *hold(types: PinType[], layout: Layout, scroller: Scroller) {
      const { scale } = layout;
      const rest = scroller.rectOf(stage);
      const { top, height } = scroller.rectOf(scene);
      const own = getComputedStyle(stage);
      const size = [pixels(own.width), pixels(own.height)] as const;
      const { paddingTop, paddingBottom, borderBottomWidth } = getComputedStyle(scene);
      const below = (layout.bottom - rest.bottom - (layout.pinEnd - layout.pinStart)) / scale;
      const inset = scroller.isPage ? 0 : pixels(getComputedStyle(scroller.element).paddingTop);
      const { left } = rectOf(stage);
      yield;
      set('width', size[0]);
      set('height', size[1]);
      set('bottom', below - pixels(paddingBottom) - pixels(borderBottomWidth));
      set('left', 0);
      // Under a stacked scene's padding, the float would reach past a few short steps.
      const lift = pixels(paddingTop);
      set('down', -lift);
      if (types[0] === 'sticky') stage.dataset.pin = 'afloat';
      yield;
      const afloat = scroller.rectOf(stage);
      // A stage that disturbs an earlier scene moves this one as a whole.
      const trial = scroller.rectOf(scene);
      const lacking = rest.top - top - (afloat.top - trial.top);
      // In a scene that its author has made a grid, say, a stage in the flow would push the steps about.
      const isUndisturbed = Math.abs(trial.height - height) < 1;
      const isInFlow = /^(block|flow-root)$/.test(getComputedStyle(scene).display);
      yield;
      type = types.find((each) => each !== 'sticky' || (isUndisturbed && isInFlow));
      set('top', (layout.stage.top - (type === 'sticky' ? inset : 0)) / scale);
      set('left', (type === 'sticky' ? rest.left - afloat.left : left) / scale);
      set('down', type === 'sticky' ? lacking / scale - lift : 0);
      travel = 0;
      const scroll = scroller.position();
      const isHeld = scroll >= layout.pinStart && scroll <= layout.pinEnd;
      stage.dataset.pin = type === 'fixed' && !isHeld ? 'translate' : type;
    },

    /** Follows the scroll, where the browser does not. */
    follow({ pinStart, pinEnd, scale }: Layout, scroll: number) {
      if (!type || type === 'sticky') return;
      const held = clamp(scroll, pinStart, pinEnd);
      const isFixed = type === 'fixed' && held === scroll;
      if (type === 'fixed') switchTo(isFixed ? 'fixed' : 'translate');
      if (isFixed || held - pinStart === travel) return;
      travel = held - pinStart;
      set('down', travel / scale);
    },
  };
}
