import type { Camera } from 'three';
import { emit, restoreAttributes } from '../common/dom.ts';
import { nameOf } from '../markup/names.ts';
import type { Frame } from '../scroll/frame.ts';
import { rectOf } from '../scroll/rect.ts';
import type { Primitive } from './primitive.ts';
import type { Caster } from './raycast.ts';
import type { StageContext } from './stage-context.ts';

/** A press that moves farther than this is a drag. */
const TAP_PIXELS = 6;

/** Tells the page which part the visitor points at and leaves, and follows the link that `linkOf` gives for it. */
export function watchPointer(
  { stage, signal }: StageContext,
  camera: Camera,
  caster: Caster,
  linkOf: (primitive: Primitive) => HTMLAnchorElement | undefined,
) {
  let hovering: PointerEvent | undefined;
  let pressed: PointerEvent | undefined;
  let stale = false;
  let hovered: Primitive['part'] | undefined;
  let latest: Frame | undefined;
  restoreAttributes(stage, ['data-pick', 'data-link'], signal);

  function primitiveAt(event: MouseEvent | undefined): Primitive | undefined {
    if (!event || !latest) return undefined;
    const { left, top, width, height } = rectOf(stage);
    const x = (2 * (event.clientX - left)) / width - 1;
    return caster.under(camera, x, 1 - (2 * (event.clientY - top)) / height)?.primitive;
  }

  const hover = (event: PointerEvent) => {
    hovering =
      event.type === 'pointermove' && event.pointerType !== 'touch' && !event.buttons ? event : undefined;
    stale = true;
  };
  const press = (event: PointerEvent) => {
    pressed = event;
  };
  const tap = (event: MouseEvent) => {
    if (pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > TAP_PIXELS)
      return;
    const primitive = primitiveAt(event);
    if (!primitive) return;
    emit(stage, 'pick', { name: nameOf(primitive.part), type: 'tap' });
    // A copy of the click keeps its modifier keys, so that it can open a new tab.
    linkOf(primitive)?.dispatchEvent(new MouseEvent('click', event));
  };
  stage.addEventListener('pointermove', hover, { signal });
  stage.addEventListener('pointerleave', hover, { signal });
  stage.addEventListener('pointerdown', press, { signal });
  stage.addEventListener('click', tap, { signal });

  /** Call it once a frame, after posing. It casts at most one ray, and none while the page scrolls. */
  return (frame: Frame) => {
    latest = frame;
    stale ||= frame.moved;
    if (!stale || frame.scrolled) return;
    stale = false;
    const primitive = primitiveAt(hovering);
    stage.toggleAttribute('data-link', Boolean(primitive && linkOf(primitive)));
    if (primitive?.part === hovered) return;
    if (hovered) emit(stage, 'leave', { name: nameOf(hovered) });
    hovered = primitive?.part;
    if (!hovered) return stage.removeAttribute('data-pick');
    stage.dataset.pick = nameOf(hovered);
    emit(stage, 'pick', { name: nameOf(hovered), type: 'hover' });
  };
}
