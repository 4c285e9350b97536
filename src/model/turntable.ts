import { restoreAttributes } from '../common/dom.ts';
import { approach, clamp } from '../common/math.ts';
import type { View } from '../render/view.ts';
import type { Frame } from '../scroll/frame.ts';
import type { StageContext } from './stage-context.ts';

const TURN = 2 * Math.PI;
const RADIANS_A_PIXEL = 0.008;
const KEY_RADIANS = Math.PI / 12;
const MOST_TILT = 0.7;
const FRICTION = 3.5;
const RETURN_RATE = 6;
const FASTEST = 12;
/** A pointer that has rested this long before it lets go throws nothing. */
const THROW_MS = 100;
/** The scroll speed, in pixels a second, that doubles the spin. */
const DOUBLING_SPEED = 250;
const AT_REST = 1e-3;

/** `data-drag` and `data-spin`, as angles to add to the story's shot. It never takes the wheel or a vertical swipe. */
export function createTurntable(
  { stage, signal, markup, words }: StageContext,
  view: View,
  draggable: boolean,
) {
  const hand = { azimuth: 0, polar: 0, speed: 0, returning: false };
  let held: PointerEvent | undefined;
  let spun = 0;
  let direction = 1;
  let latest: Frame | undefined;
  const enabled = () => latest !== undefined && markup.values[latest.breakpoint].drag;

  function grab(event: PointerEvent) {
    if (
      !enabled() ||
      !event.isPrimary ||
      event.button !== 0 ||
      (event.target as Element).closest('a, button')
    )
      return;
    held = event;
    hand.speed = 0;
    hand.returning = false;
    stage.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent) {
    if (event.pointerId !== held?.pointerId) return;
    const turned = (held.clientX - event.clientX) * RADIANS_A_PIXEL;
    const tilted = event.pointerType === 'touch' ? 0 : (held.clientY - event.clientY) * RADIANS_A_PIXEL;
    const speed = turned / (Math.max(event.timeStamp - held.timeStamp, 4) / 1000);
    hand.azimuth += turned;
    hand.polar = clamp(hand.polar + tilted, -MOST_TILT, MOST_TILT);
    hand.speed = clamp((hand.speed + speed) / 2, -FASTEST, FASTEST);
    held = event;
  }

  function release(event: PointerEvent) {
    if (event.pointerId !== held?.pointerId) return;
    if (event.type === 'pointercancel' || event.timeStamp - held.timeStamp > THROW_MS || latest?.reduced)
      hand.speed = 0;
    held = undefined;
  }

  function pressKey(event: KeyboardEvent) {
    const way = Number(event.key === 'ArrowLeft') - Number(event.key === 'ArrowRight');
    if (!way || !enabled() || event.target !== stage || event.altKey || event.metaKey || event.ctrlKey)
      return;
    event.preventDefault();
    hand.returning = false;
    if (latest?.reduced) hand.azimuth += way * KEY_RADIANS;
    else hand.speed += way * KEY_RADIANS * FRICTION;
  }

  if (draggable) {
    restoreAttributes(stage, ['tabindex', 'aria-description'], signal);
    stage.tabIndex = 0;
    if (!stage.hasAttribute('aria-description')) stage.setAttribute('aria-description', words.drag);
    stage.addEventListener('pointerdown', grab, { signal });
    stage.addEventListener('pointermove', drag, { signal });
    stage.addEventListener('pointerup', release, { signal });
    stage.addEventListener('pointercancel', release, { signal });
    stage.addEventListener('keydown', pressKey, { signal });
  }

  function coast({ seconds, scrolled, reduced }: Frame) {
    if (scrolled && (hand.azimuth !== 0 || hand.polar !== 0)) {
      // Back by the short way, however many turns it was given.
      hand.azimuth -= TURN * Math.round(hand.azimuth / TURN);
      hand.speed = 0;
      hand.returning = true;
    }
    const slower = approach(hand.speed, 0, FRICTION, seconds);
    hand.azimuth += (hand.speed - slower) / FRICTION;
    hand.speed = Math.abs(slower) < AT_REST * 10 ? 0 : slower;
    if (!hand.returning) return;
    hand.azimuth = approach(hand.azimuth, 0, RETURN_RATE, seconds);
    hand.polar = approach(hand.polar, 0, RETURN_RATE, seconds);
    hand.returning = !reduced && Math.abs(hand.azimuth) + Math.abs(hand.polar) >= AT_REST;
    if (!hand.returning) hand.azimuth = hand.polar = 0;
  }

  let lastHand = 0;
  const turntable = {
    azimuth: 0,
    polar: 0,
    /** True if it moved. */
    advance(frame: Frame): boolean {
      latest = frame;
      if (frame.scrolled) direction = Math.sign(frame.velocity) || direction;
      if (!held) {
        coast(frame);
        const rate =
          (markup.values[frame.breakpoint].spin ?? 0) * (1 + Math.abs(frame.velocity) / DOUBLING_SPEED);
        spun = frame.reduced ? 0 : spun - clamp(rate, -FASTEST, FASTEST) * direction * frame.delta;
      }
      const moved = turntable.azimuth !== hand.azimuth + spun || turntable.polar !== hand.polar;
      view.handled ||= hand.azimuth + hand.polar !== lastHand;
      lastHand = hand.azimuth + hand.polar;
      turntable.azimuth = hand.azimuth + spun;
      turntable.polar = hand.polar;
      return moved;
    },
  };
  return turntable;
}
