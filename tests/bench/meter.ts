/**
 * Runs in the page before its scripts, the same for every contender. A frame is an animation frame in which some
 * of a model was drawn at a visible size; it counts when a fence says that the GPU has finished it.
 */
export function installMeter() {
  const MODEL_INDICES = 600;
  const VISIBLE_ROWS = 150;
  const meter = { draws: 0, lastDrawMs: 0, frames: [], scriptMs: [], links: 0, unfinished: 0 };
  window.meter = meter;
  const gl = WebGL2RenderingContext.prototype;
  const rows = new WeakMap();
  const drawn = new Map();
  const after = (name, listener) => {
    const original = gl[name];
    gl[name] = function (...args) {
      const result = original.apply(this, args);
      listener(this, args);
      return result;
    };
  };

  function fence() {
    const frame = { at: document.timeline.currentTime, rows: Math.max(...drawn.values()) };
    const fences = [...drawn.keys()].map((context) => [
      context,
      context.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0),
    ]);
    for (const [context] of fences) context.flush();
    drawn.clear();
    meter.unfinished++;
    const poll = setInterval(() => {
      if (!fences.every(([context, sync]) => context.getSyncParameter(sync, gl.SYNC_STATUS) === gl.SIGNALED))
        return;
      clearInterval(poll);
      for (const [context, sync] of fences) context.deleteSync(sync);
      meter.unfinished--;
      if (!meter.frames.some(({ at }) => at === frame.at))
        meter.frames.push({ ...frame, doneMs: performance.now() });
    }, 5);
  }

  after('viewport', (context, [, , , height]) => rows.set(context, height));
  after('linkProgram', () => meter.links++);
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    after(name, (context, [, count]) => {
      meter.draws++;
      meter.lastDrawMs = performance.now();
      if (name !== 'drawElements' || count < MODEL_INDICES || rows.get(context) < VISIBLE_ROWS) return;
      if (drawn.size === 0) queueMicrotask(fence);
      drawn.set(context, rows.get(context));
    });
  }

  const request = requestAnimationFrame;
  let lastFrame = -1;
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const start = performance.now();
      callback(now);
      if (now !== lastFrame) meter.scriptMs.push(0);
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
