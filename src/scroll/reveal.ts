import type { Markup } from '../markup/story.ts';
import type { ToggleAction } from '../markup/values.ts';
import { isHidden, scrollerOf } from './ancestors.ts';
import type { Time } from './clock.ts';
import type { EffectContext } from './effect-context.ts';
import { createEntrance } from './entrance.ts';
import type { Scroller } from './scroller.ts';

/** On enter, leave, enter back and leave back. */
const DEFAULT_ACTIONS: ToggleAction[] = ['play', 'none', 'none', 'none'];
const STAGGER_MS = 50;
const LONGEST_WAIT_MS = 150;
/** After a frame this long, text enters at once for a while: the next might show it half faded for as long. */
const SLOW_FRAME_SECONDS = 0.12;
const SLOW_SPELL_MS = 3000;

/** Lets text enter in staggered batches, until `signal` aborts. */
export function reveal(
  reveals: Markup<HTMLElement>['reveals'],
  { clock, pageLayout, isDrawing }: EffectContext,
  signal: AbortSignal,
): void {
  const texts = reveals.map(({ element, values }) => ({
    element,
    entrance: createEntrance(element),
    actions: values['toggle-actions'] ?? DEFAULT_ACTIONS,
    /** Absent while it is hidden. */
    scroller: undefined as Scroller | undefined,
    top: 0,
    bottom: 0,
    /** 0 below the viewport, 1 in it, 2 above it. */
    zone: undefined as number | undefined,
    scroll: 0,
  }));
  type Text = (typeof texts)[number];
  let slowUntilMs = 0;
  let batched = 0;

  const zoneOf = ({ top, bottom }: Text, { tick, viewport }: Scroller) =>
    Number(top < tick.scroll + viewport - 1) + Number(bottom < tick.scroll);

  function measure() {
    for (const text of texts) {
      const { element } = text;
      const box = isHidden(element) ? undefined : scrollerOf(element, text.scroller?.element);
      text.scroller = box && pageLayout.scrollers.get(box);
      const { top = 0, bottom = 0 } = text.scroller?.rectOf(element) ?? {};
      Object.assign(text, { top, bottom });
    }
  }

  function follow(text: Text) {
    const { scroller, entrance, actions, zone: before, scroll } = text;
    if (!scroller) return;
    const zone = zoneOf(text, scroller);
    text.zone = zone;
    text.scroll = scroller.tick.scroll;
    // What the visitor can already see stays: hiding it in order to reveal it would be a flash.
    if (before === undefined) return entrance.act(zone === 0 ? 'reset' : 'complete');
    for (let at = before; at < zone; at++)
      entrance.act(actions[at] ?? 'none', zone === 1 ? Math.min(batched++ * STAGGER_MS, LONGEST_WAIT_MS) : 0);
    for (let at = before; at > zone; at--) entrance.act(actions[4 - at] ?? 'none');
    // A jump into a scene brings the GPU the most work.
    const hasJumped = Math.abs(text.scroll - scroll) > scroller.viewport / 2;
    if (zone === 2 || (zone !== before && hasJumped && isDrawing())) entrance.hurry();
  }

  const hurry = ({ entrance }: Text) => entrance.hurry();
  function update({ elapsed, nowMs }: Time) {
    batched = 0;
    texts.forEach(follow);
    if (elapsed > SLOW_FRAME_SECONDS) slowUntilMs = nowMs + SLOW_SPELL_MS;
    if (nowMs < slowUntilMs && isDrawing()) texts.forEach(hurry);
  }

  const elements = texts.map(({ element }) => element);
  pageLayout.watch(elements, measure, signal);
  texts.forEach(follow);
  clock.on('labels', update, signal);
  const showFocused = ({ target }: Event) => {
    for (const { element, entrance } of texts) if (element.contains(target as Node)) entrance.act('complete');
  };
  addEventListener('focusin', showFocused, { signal });
  signal.addEventListener('abort', () => {
    for (const { entrance } of texts) entrance.act('complete');
  });
}
