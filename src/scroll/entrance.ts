import type { ToggleAction } from '../markup/values.ts';

const LABELS = '[data-anchor], [data-measure]';
const DURATION_MS = 800;
/** The share of that after which the text is whole, and only glides on into its place. */
const FADE = 0.4;
const RISE = '0 22px';
const EASE_OUT = 'cubic-bezier(0.33, 1, 0.68, 1)';
/** A heading's lower lines lag behind its first. A mask does that without touching the page's own nodes. */
const LINES = 'linear-gradient(#000 40%, #0007 60%) 0 $ / 100% 250% no-clip';

/**
 * One element's entrance. The browser runs it by the wall clock, and off the main thread where it can, so that
 * slow frames do not stretch it. Until it begins, the element is `data-unseen`.
 */
export function createEntrance(element: HTMLElement) {
  // A moving ancestor would carry its labels off with it, and a mask would clip them.
  const isFree = !element.querySelector(LABELS) && !element.matches(LABELS);
  const keyframes: Keyframe[][] = [
    [
      { opacity: 0, offset: 0, easing: 'ease-out' },
      { opacity: 1, offset: FADE },
    ],
  ];
  if (isFree) keyframes.push([{ translate: RISE, offset: 0, easing: EASE_OUT }]);
  if (isFree && /^h[1-6]$/.test(element.localName))
    keyframes.push([
      { mask: LINES.replace('$', '100%') },
      { mask: LINES.replace('$', '0%'), offset: FADE * 1.5 },
    ]);
  let animations: Animation[] = [];
  let direction = 1;

  function rest(seen: boolean) {
    for (const animation of animations) animation.cancel();
    animations = [];
    element.toggleAttribute('data-unseen', !seen);
  }

  function run(way: number, delayMs: number) {
    const isUnseen = element.hasAttribute('data-unseen');
    const timeMs = Number(animations[0]?.currentTime ?? (isUnseen ? 0 : DURATION_MS));
    direction = way;
    if (way > 0 ? timeMs >= DURATION_MS : timeMs <= 0) return rest(way > 0);
    rest(true);
    // The text ends at the opacity that its author gave it.
    Object.assign(keyframes[0]?.[1] ?? {}, { opacity: getComputedStyle(element).opacity });
    animations = keyframes.map((frames) => {
      const animation = element.animate(frames, { duration: DURATION_MS, fill: 'both' });
      animation.playbackRate = way;
      animation.startTime = Number(document.timeline.currentTime) + (way > 0 ? delayMs - timeMs : timeMs);
      animation.onfinish = () => rest(way > 0);
      return animation;
    });
  }

  return {
    act(action: ToggleAction, delayMs = 0) {
      if (action === 'complete' || action === 'reset' || action === 'restart') rest(action === 'complete');
      if (action === 'play' || action === 'restart') run(1, delayMs);
      else if (action === 'reverse') run(-1, 0);
      else if (action === 'resume') run(direction, delayMs);
      else if (action === 'pause') for (const animation of animations) animation.pause();
    },

    /** Ends an entrance that is under way. */
    hurry() {
      if (direction > 0 && animations[0]?.playState === 'running') rest(true);
    },
  };
}
