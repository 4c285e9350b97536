/** Runs in the page before its scripts, and counts what the library asks of the browser in `window.probe`. */
export function installProbe() {
  const probe = { draws: 0, pointDraws: 0, links: 0, contexts: 0, layoutReads: 0, shift: 0, events: [] };
  window.probe = probe;
  window.spy = (object, name, listener) => {
    const original = object[name];
    object[name] = function (...args) {
      const result = original.apply(this, args);
      listener.call(this, args, result);
      return result;
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    spy(gl, name, ([mode]) => {
      probe.draws++;
      if (mode === gl.POINTS) probe.pointDraws++;
    });
  }
  spy(gl, 'linkProgram', () => probe.links++);
  spy(HTMLCanvasElement.prototype, 'getContext', ([kind]) => kind.startsWith('webgl') && probe.contexts++);
  spy(Element.prototype, 'getBoundingClientRect', () => probe.layoutReads++);
  spy(window, 'getComputedStyle', () => probe.layoutReads++);

  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) probe.shift += value;
  }).observe({ type: 'layout-shift', buffered: true });
  for (const name of ['progress', 'ready', 'error', 'step', 'pick', 'leave', 'mount']) {
    document.addEventListener(`scrollstage:${name}`, ({ target, detail }) => {
      const { step, scene, handle, ...plain } = detail;
      probe.events.push({ event: name, id: target.id, ...plain });
    });
  }
  window.nextFrames = async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  };
}
