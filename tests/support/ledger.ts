/** three.js's placeholders and its lookup table, which stay as long as the context does. */
export const RENDERERS_OWN = { Framebuffer: 3, Texture: 5 };

/** Runs in the page after the probe. `ledger.held()` lists what is allocated now; `ledger.peakBytes` is the GPU's most. */
export function installLedger() {
  const open = new Map();
  const bytes = new Map();
  const contexts = [];
  const ledger = { peakBytes: 0, made: new Set(), contexts };
  const add = (thing, kind) => open.set(thing, kind) && ledger.made.add(kind);
  const remove = (thing) => open.delete(thing) && bytes.delete(thing);
  const gl = WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'Renderbuffer', 'Framebuffer', 'VertexArray', 'Program']) {
    spy(gl, `create${kind}`, (_, thing) => add(thing, kind));
    spy(gl, `delete${kind}`, ([thing]) => remove(thing));
  }
  const weigh = (thing, size) => {
    bytes.set(thing, size);
    ledger.peakBytes = Math.max(
      ledger.peakBytes,
      [...bytes.values()].reduce((sum, each) => sum + each),
    );
  };
  spy(gl, 'bufferData', function ([target, data]) {
    const binding = target === gl.ARRAY_BUFFER ? gl.ARRAY_BUFFER_BINDING : gl.ELEMENT_ARRAY_BUFFER_BINDING;
    weigh(this.getParameter(binding), data.byteLength ?? data);
  });
  spy(gl, 'texStorage2D', function ([target, levels, format, width, height]) {
    const isCube = target === gl.TEXTURE_CUBE_MAP;
    const size =
      width * height * (format === gl.RGBA16F ? 8 : 4) * (isCube ? 6 : 1) * (levels > 1 ? 4 / 3 : 1);
    weigh(this.getParameter(isCube ? gl.TEXTURE_BINDING_CUBE_MAP : gl.TEXTURE_BINDING_2D), size);
  });
  spy(
    HTMLCanvasElement.prototype,
    'getContext',
    ([kind], context) => kind === 'webgl2' && contexts.push(new WeakRef(context)),
  );

  const create = window.createImageBitmap;
  window.createImageBitmap = async (...args) => {
    const bitmap = await create(...args);
    add(bitmap, 'ImageBitmap');
    return bitmap;
  };
  spy(ImageBitmap.prototype, 'close', function () {
    remove(this);
  });
  spy(Worker.prototype, 'postMessage', function () {
    add(this, 'Worker');
  });
  spy(Worker.prototype, 'terminate', function () {
    remove(this);
  });
  spy(URL, 'createObjectURL', (_, url) => add(url, 'ObjectURL'));
  spy(URL, 'revokeObjectURL', ([url]) => remove(url));

  ledger.held = () => {
    const counts = {};
    for (const kind of open.values()) counts[kind] = (counts[kind] ?? 0) + 1;
    return counts;
  };
  /** Lets go of everything, so that the ledger itself keeps nothing alive. */
  ledger.forget = () => {
    open.clear();
    bytes.clear();
  };
  window.ledger = ledger;
}
