/** Runs in the page. Whatever this machine has, every frame now takes a quarter of a second. */
export function slowTheGpu() {
  const gl = WebGL2RenderingContext.prototype;
  const { getSyncParameter } = gl;
  window.unfinished = new Map();
  spy(gl, 'fenceSync', (_, fence) => unfinished.set(fence, performance.now()));
  spy(gl, 'deleteSync', ([fence]) => unfinished.delete(fence));
  gl.getSyncParameter = function (fence, name) {
    const isLate = performance.now() - unfinished.get(fence) < 250;
    return isLate ? gl.UNSIGNALED : getSyncParameter.call(this, fence, name);
  };
}
