import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import { SplitText } from 'gsap/SplitText';
import type { Markup } from '../markup/story.ts';
import type { ToggleAction } from '../markup/values.ts';

const USUAL_ACTIONS: ToggleAction[] = ['play', 'none', 'none', 'none'];
const STAGGER_SECONDS = 0.09;
const SECONDS = 0.9;
const RISE_PIXELS = 22;
const ease = (t: number) => 1 - (1 - t) ** 3;

/**
 * One element's entrance, as a paused tween. Styles are set only while it is under way or yet to come, and
 * a heading is split into lines only while it moves, so text at rest is the author's own.
 */
function createEntrance(element: HTMLElement, context: gsap.Context) {
  const written = element.getAttribute('style');
  const { opacity, translate } = element.style;
  // Splitting rebuilds a heading's children, which would cost a link or a label its listeners.
  const splits =
    /^h[1-6]$/.test(element.localName) && !element.querySelector('a, button, input, [data-anchor]');
  const state = { progress: 0 };
  let split: SplitText | undefined;

  function pose(target: HTMLElement, t: number, rises: boolean) {
    target.style.opacity = `${ease(t)}`;
    if (rises) target.style.translate = `0 ${(1 - ease(t)) * RISE_PIXELS}px`;
  }

  function restore() {
    split?.revert();
    split = undefined;
    Object.assign(element.style, { opacity, translate });
    if (written === null && !element.getAttribute('style')) element.removeAttribute('style');
  }

  // A moving ancestor would carry its labels off with it.
  const rises = !element.querySelector('[data-anchor]') && !element.matches('[data-anchor]');
  function render() {
    const { progress } = state;
    if (progress === 0 || progress === 1 || (splits && !split)) restore();
    if (progress === 1) return;
    if (!splits || progress === 0) return pose(element, progress, rises && progress > 0);
    split ??= SplitText.create(element, { type: 'lines', tag: 'span', linesClass: 'scrollstage-line' });
    const lag = Math.min(0.14, 0.5 / split.lines.length);
    const span = 1 - lag * (split.lines.length - 1);
    split.lines.forEach((line, index) => {
      pose(line as HTMLElement, gsap.utils.clamp(0, 1, (progress - index * lag) / span), true);
    });
  }

  const tween = gsap.to(state, {
    progress: 1,
    duration: SECONDS,
    ease: 'none',
    paused: true,
    onUpdate: render,
  });
  // What the visitor can already see stays: hiding it in order to reveal it would be a flash.
  if (element.getBoundingClientRect().top < innerHeight) tween.progress(1);
  render();
  context.add(() => () => {
    state.progress = 1;
    restore();
  });
  let waiting: gsap.core.Tween | undefined;

  return (action: ToggleAction, delay: number) => {
    if (action === 'none') return;
    waiting?.kill();
    if (action === 'complete') tween.pause().progress(1);
    else if (action === 'reset') tween.pause().progress(0);
    else if (action === 'pause') tween.pause();
    else waiting = gsap.delayedCall(delay, () => context.isReverted || tween[action]());
  };
}

/** Lets text enter in staggered batches. Call it inside a GSAP context, which undoes it. */
export function reveal(reveals: Markup<HTMLElement>['reveals'], context: gsap.Context): () => void {
  gsap.registerPlugin(SplitText);
  const entrances = new Map(
    reveals.map(({ element, values }) => [
      element as Element,
      { act: createEntrance(element, context), actions: values['toggle-actions'] ?? USUAL_ACTIONS },
    ]),
  );
  const on = (moment: number) => (batch: Element[]) => {
    let shown = 0;
    for (const element of batch) {
      const entrance = entrances.get(element);
      const { top, bottom } = element.getBoundingClientRect();
      // After a jump, the batch holds all that was passed; only what is in view waits its turn.
      const delay = bottom > 0 && top < innerHeight ? shown++ * STAGGER_SECONDS : 0;
      entrance?.act(entrance.actions[moment] ?? 'none', delay);
    }
  };
  ScrollTrigger.batch([...entrances.keys()], {
    start: 'top bottom-=1',
    interval: 0.06,
    onEnter: on(0),
    onLeave: on(1),
    onEnterBack: on(2),
    onLeaveBack: on(3),
  });

  const showFocused = ({ target }: Event) => {
    for (const [element, { act }] of entrances) if (element.contains(target as Node)) act('complete', 0);
  };
  addEventListener('focusin', showFocused);
  return () => removeEventListener('focusin', showFocused);
}
