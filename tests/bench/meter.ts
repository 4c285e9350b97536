/**
 * Runs in the page before its scripts, the same for every contender. A frame is an animation frame in which some
 * of a model was drawn at a visible size; it counts when a fence says that the GPU has finished it. The first is
 * seen once its canvas is also in the page, and no longer hidden or clear.
 */
export function installMeter() {
  const MODEL_INDICES = 600;
  const VISIBLE_ROWS = 150;
  const meter = {
    draws: 0,
    lastDrawMs: 0,
    frames: [],
    scriptMs: [],
    frameDraws: [],
    links: 0,
    unfinished: 0,
  };
  window.meter = meter;
  const gl = WebGL2RenderingContext.prototype;
  const rows = new WeakMap();
  const drawn = new Map();
  const polls = new Set();
  const after = (owner, name, listener) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      listener(this, args, result);
      return result;
    };
  };

  /** The canvases that a model was drawn on, or copied to. */
  const canvases = new Set();
  after(
    CanvasRenderingContext2D.prototype,
    'drawImage',
    ({ canvas }, [source]) => canvases.has(source) && canvases.add(canvas),
  );
  const isVisible = (canvas) => canvas.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  let see = () => {};
  /** Resolves with the time at which the visitor first saw a frame. */
  meter.seen = new Promise((resolve) => {
    see = () => ([...canvases].some(isVisible) ? resolve(performance.now()) : setTimeout(see, 5));
  });

  function fence() {
    const frame = { at: document.timeline.currentTime, rows: Math.max(...drawn.values()) };
    const fences = [...drawn.keys()].map((context) => [
      context,
      context.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0),
    ]);
    for (const [context] of fences) context.flush();
    drawn.clear();
    meter.unfinished++;
    const timer = setInterval(poll, 5);
    polls.add(poll);
    function poll() {
      if (!fences.every(([context, sync]) => context.getSyncParameter(sync, gl.SYNC_STATUS) === gl.SIGNALED))
        return;
      clearInterval(timer);
      polls.delete(poll);
      for (const [context, sync] of fences) context.deleteSync(sync);
      meter.unfinished--;
      if (meter.frames.length === 0) see();
      if (!meter.frames.some(({ at }) => at === frame.at))
        meter.frames.push({ ...frame, doneMs: performance.now() });
    }
  }

  after(gl, 'viewport', (context, [, , , height]) => rows.set(context, height));
  after(gl, 'linkProgram', () => meter.links++);
  /** Notes `draws` draws, which have `indices` indices in all. */
  function note(context, draws, indices) {
    meter.draws += draws;
    meter.lastDrawMs = performance.now();
    if (indices < MODEL_INDICES || rows.get(context) < VISIBLE_ROWS) return;
    if (drawn.size === 0) queueMicrotask(fence);
    drawn.set(context, rows.get(context));
    if (meter.frames.length === 0) canvases.add(context.canvas);
  }
  for (const name of ['drawArrays', 'drawArraysInstanced']) after(gl, name, (context) => note(context, 1, 0));
  after(gl, 'drawElements', (context, [, count]) => note(context, 1, count));
  after(gl, 'drawRangeElements', (context, [, , , count]) => note(context, 1, count));
  after(gl, 'drawElementsInstanced', (context, [, count, , , copies]) => note(context, 1, count * copies));

  // A multi-draw counts as its number of draws, which is its last argument.
  const watched = new WeakSet();
  after(gl, 'getExtension', (context, [name], extension) => {
    if (!extension || !name.startsWith('WEBGL_multi_draw') || watched.has(extension)) return;
    watched.add(extension);
    for (const method in extension) {
      after(extension, method, (_, args) => {
        const [[, counts, first], draws] = [args, args.at(-1)];
        let indices = 0;
        for (let at = 0; method.includes('Elements') && at < draws; at++) indices += counts[first + at];
        note(context, draws, indices);
      });
    }
  });

  const request = requestAnimationFrame;
  let lastFrame = -1;
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      // No contender may learn of a finished frame, and act on it, before the meter does.
      for (const poll of polls) poll();
      const [start, before] = [performance.now(), meter.draws];
      callback(now);
      if (now !== lastFrame) for (const list of [meter.scriptMs, meter.frameDraws]) list.push(0);
      meter.frameDraws[meter.frameDraws.length - 1] += meter.draws - before;
      meter.scriptMs[meter.scriptMs.length - 1] += performance.now() - start;
      lastFrame = now;
    });

  /** Resolves when nothing has been drawn for a while, and the GPU has caught up. */
  meter.quiet = async (ms = 1500) => {
    const start = performance.now();
    while (meter.unfinished > 0 || performance.now() - Math.max(meter.lastDrawMs, start) < ms)
      await new Promise(request);
  };

  /** Scrolls at a steady speed, and gives the frames that the GPU finished for it. */
  meter.scroll = async (from, to, seconds) => {
    const [start, first, firstScript] = [performance.now(), meter.frames.length, meter.scriptMs.length];
    for (let share = 0; share < 1; ) {
      await new Promise(request);
      share = Math.min(1, (performance.now() - start) / 1000 / seconds);
      scrollTo(0, from + (to - from) * share);
    }
    const end = performance.now();
    const frames = meter.frames.slice(first).filter(({ doneMs }) => doneMs <= end);
    return { start, seconds: (end - start) / 1000, frames, scriptMs: meter.scriptMs.slice(firstScript) };
  };
}
