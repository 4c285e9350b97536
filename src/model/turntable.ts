import { restoreAttributes } from '../common/dom.ts';
import { approach, clamp } from '../common/math.ts';
import type { View } from '../render/view.ts';
import type { Frame } from '../scroll/frame.ts';
import type { StageContext } from './stage-context.ts';

const TURN = 2 * Math.PI;
const RADIANS_A_PIXEL = 0.008;
const KEY_RADIANS = Math.PI / 12;
const MAX_TILT = 0.7;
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
  const dragged = { azimuth: 0, polar: 0, speed: 0, returning: false };
  let pointer: PointerEvent | undefined;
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
    pointer = event;
    dragged.speed = 0;
    dragged.returning = false;
    stage.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent) {
    if (event.pointerId !== pointer?.pointerId) return;
    const turned = (pointer.clientX - event.clientX) * RADIANS_A_PIXEL;
    const tilted = event.pointerType === 'touch' ? 0 : (pointer.clientY - event.clientY) * RADIANS_A_PIXEL;
    const speed = turned / (Math.max(event.timeStamp - pointer.timeStamp, 4) / 1000);
    dragged.azimuth += turned;
    dragged.polar = clamp(dragged.polar + tilted, -MAX_TILT, MAX_TILT);
    dragged.speed = clamp((dragged.speed + speed) / 2, -FASTEST, FASTEST);
    pointer = event;
  }

  function release(event: PointerEvent) {
    if (event.pointerId !== pointer?.pointerId) return;
    if (event.type === 'pointercancel' || event.timeStamp - pointer.timeStamp > THROW_MS || latest?.reduced)
      dragged.speed = 0;
    pointer = undefined;
  }

  function pressKey(event: KeyboardEvent) {
    const way = Number(event.key === 'ArrowLeft') - Number(event.key === 'ArrowRight');
    if (!way || !enabled() || event.target !== stage || event.altKey || event.metaKey || event.ctrlKey)
      return;
    event.preventDefault();
    dragged.returning = false;
    if (latest?.reduced) dragged.azimuth += way * KEY_RADIANS;
    else dragged.speed += way * KEY_RADIANS * FRICTION;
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
    if (scrolled && (dragged.azimuth !== 0 || dragged.polar !== 0)) {
      // Back by the short way, however many turns it was given.
      dragged.azimuth -= TURN * Math.round(dragged.azimuth / TURN);
      dragged.speed = 0;
      dragged.returning = true;
    }
    const slower = approach(dragged.speed, 0, FRICTION, seconds);
    dragged.azimuth += (dragged.speed - slower) / FRICTION;
    dragged.speed = Math.abs(slower) < AT_REST * 10 ? 0 : slower;
    if (!dragged.returning) return;
    dragged.azimuth = approach(dragged.azimuth, 0, RETURN_RATE, seconds);
    dragged.polar = approach(dragged.polar, 0, RETURN_RATE, seconds);
    dragged.returning = !reduced && Math.abs(dragged.azimuth) + Math.abs(dragged.polar) >= AT_REST;
    if (!dragged.returning) dragged.azimuth = dragged.polar = 0;
  }

  let lastDragged = 0;
  const turntable = {
    azimuth: 0,
    polar: 0,
    /** True if it moved. */
    advance(frame: Frame): boolean {
      latest = frame;
      if (frame.scrolled) direction = Math.sign(frame.velocity) || direction;
      if (!pointer) {
        coast(frame);
        const rate =
          (markup.values[frame.breakpoint].spin ?? 0) * (1 + Math.abs(frame.velocity) / DOUBLING_SPEED);
        spun = frame.reduced ? 0 : spun - clamp(rate, -FASTEST, FASTEST) * direction * frame.delta;
      }
      const moved = turntable.azimuth !== dragged.azimuth + spun || turntable.polar !== dragged.polar;
      view.handled ||= dragged.azimuth + dragged.polar !== lastDragged;
      lastDragged = dragged.azimuth + dragged.polar;
      turntable.azimuth = dragged.azimuth + spun;
      turntable.polar = dragged.polar;
      return moved;
    },
  };
  return turntable;
}
