// What the race on an assembly runs in the page.

/** Drops every draw call. Software takes seconds for millions of triangles, and the script would wait for it. */
export function dropDraws() {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(gl)) if (/^draw(Arrays|Elements|Range)/.test(name)) gl[name] = () => {};
  const { getExtension } = gl;
  const dropped = new WeakSet();
  gl.getExtension = function (name) {
    const extension = getExtension.call(this, name);
    if (!extension || !name.startsWith('WEBGL_multi_draw') || dropped.has(extension)) return extension;
    dropped.add(extension);
    for (const method in extension) extension[method] = () => {};
    return extension;
  };
}

/** Notes when the contender says that its model is there, and every long task. */
export function watchLoading() {
  const loading = { tasksMs: [] };
  window.loading = loading;
  const note = ({ target }) => {
    if (target.matches?.('model-viewer, [data-scene]')) loading.doneMs ??= performance.now();
  };
  for (const type of ['load', 'scrollstage:ready']) document.addEventListener(type, note, true);
  new PerformanceObserver((list) => {
    loading.tasksMs.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask' });
}

/** Scrolls between two positions, counted in steps, and gives the draws and script time of each frame meanwhile. */
export async function move([from, to, seconds]) {
  scrollTo(0, from * innerHeight);
  await meter.quiet(300);
  const first = meter.scriptMs.length;
  await meter.scroll(from * innerHeight, to * innerHeight, seconds);
  return { draws: meter.frameDraws.slice(first), scriptMs: meter.scriptMs.slice(first) };
}

/** Asks which part is at each of 15 points across the stage's middle. Gives each one's time, and how many hit. */
export function pick() {
  const viewer = document.querySelector('model-viewer');
  const stage = viewer ?? document.querySelector('[data-stage]');
  const { left, top, width, height } = stage.getBoundingClientRect();
  let hits = 0;
  stage.addEventListener('scrollstage:pick', () => hits++);
  const timesMs = Array.from({ length: 15 }, (_, at) => {
    const [clientX, clientY] = [left + width * (0.36 + 0.02 * at), top + height * (0.43 + 0.01 * at)];
    const start = performance.now();
    if (!viewer) stage.dispatchEvent(new MouseEvent('click', { clientX, clientY }));
    else if (viewer.materialFromPoint(clientX, clientY)) hits++;
    return performance.now() - start;
  });
  return { timesMs, hits };
}
