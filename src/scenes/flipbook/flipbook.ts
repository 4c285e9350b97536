import { clamp, lerp } from '../../common/math.ts';
import { fullPixelRatio } from '../../common/pixel-ratio.ts';
import { uses } from '../../markup/story.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Layout } from '../../scroll/layout.ts';
import type { Player, SceneContext } from '../kind.ts';
import { createFrameCache } from './frame-cache.ts';
import type { Cel } from './frames.ts';
import { readSequence } from './sequence.ts';

/** Draws a cel at the origin, in the units of the original artwork. */
function drawCel(pen: CanvasRenderingContext2D, bitmap: ImageBitmap, { region, scale }: Cel) {
  pen.scale(1 / scale, 1 / scale);
  if (!region) return pen.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
  const { x, y, width, height, rotated, left, top, frameWidth, frameHeight } = region;
  pen.translate(left - frameWidth / 2, top - frameHeight / 2);
  if (!rotated) return pen.drawImage(bitmap, x, y, width, height, 0, 0, width, height);
  pen.rotate(-Math.PI / 2);
  pen.drawImage(bitmap, x, y, height, width, -height, 0, height, width);
}

/** The `flipbook` scene: an image sequence on a 2D canvas. It needs neither WebGL nor three.js. */
export async function playFlipbook(context: SceneContext): Promise<Player> {
  const { markup, picture, signal, stage } = context;
  const [cels, adjust] = await Promise.all([
    readSequence(context),
    uses(markup, 'adjust') ? context.script(import('../adjustments.ts')) : undefined,
  ]);
  const cache = createFrameCache(cels, context);
  await cache.start();
  signal.throwIfAborted();
  const canvas = picture.appendChild(document.createElement('canvas'));
  signal.addEventListener('abort', () => Object.assign(canvas, { width: 0, height: 0 }).remove());
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;

  // All frames share one size, so that a sprite neither grows nor shrinks with its own bounds.
  const first = cache.bitmapOf(0) as ImageBitmap;
  const width = cels.reduce(
    (most, { region, scale }) => Math.max(most, (region?.frameWidth ?? first.width) / scale),
    0,
  );
  const height = cels.reduce(
    (most, { region, scale }) => Math.max(most, (region?.frameHeight ?? first.height) / scale),
    0,
  );
  const timed = markup.steps.some(({ values }) => values.desktop.time ?? values.mobile.time);
  let drawn: number | undefined;
  let drawnFor: Layout | undefined;
  let choose = Math.min;
  let { breakpoint } = context;

  /** `data-time` on steps holds the film at a share of its length; without it, the film runs with the scroll. */
  const timeAt = (step: number) =>
    timed ? (markup.steps[step]?.values[breakpoint].time?.value ?? 0) : step / (markup.steps.length - 1 || 1);
  const controls = adjust?.createAdjustments(
    markup.steps,
    (_, step) => timeAt(step),
    () => {},
    signal,
  );

  function shareAt(frame: Frame): number {
    breakpoint = frame.breakpoint;
    controls?.advance(frame);
    const authored = timed ? lerp(timeAt(frame.from), timeAt(frame.to), frame.t) : frame.progress;
    const override = controls?.all.findLast(({ value }) => value !== undefined);
    return override ? lerp(authored, Number(override.value), override.weight) : authored;
  }

  return {
    pending: cache.pending,
    update(frame) {
      const { layout } = frame;
      const wanted = Math.round(clamp(shareAt(frame)) * (cels.length - 1));
      const index = cache.nearest(wanted);
      const bitmap = index === undefined ? undefined : cache.bitmapOf(index);
      if (index === undefined || !bitmap) return false;
      // What is on the canvas may be nearer than anything that is still decoded.
      if (layout === drawnFor && drawn !== undefined && Math.abs(drawn - wanted) <= Math.abs(index - wanted))
        return false;
      if (layout !== drawnFor) {
        const ratio = fullPixelRatio();
        Object.assign(canvas, { width: layout.stage.width * ratio, height: layout.stage.height * ratio });
        choose =
          getComputedStyle(stage).getPropertyValue('--scrollstage-fit').trim() === 'cover'
            ? Math.max
            : Math.min;
      }
      drawn = index;
      drawnFor = layout;
      const zoom = choose(canvas.width / width, canvas.height / height);
      pen.resetTransform();
      pen.clearRect(0, 0, canvas.width, canvas.height);
      pen.setTransform(zoom, 0, 0, zoom, canvas.width / 2, canvas.height / 2);
      drawCel(pen, bitmap, cels[index] as Cel);
      return true;
    },
  };
}
