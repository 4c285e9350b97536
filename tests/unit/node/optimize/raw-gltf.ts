// Writes glTF byte by byte, in the encodings that the format allows and that no library would choose.
import { MathUtils } from 'three';

const TYPES = {
  byte: [5120, Int8Array],
  ubyte: [5121, Uint8Array],
  short: [5122, Int16Array],
  ushort: [5123, Uint16Array],
  uint: [5125, Uint32Array],
  float: [5126, Float32Array],
};
const SHAPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
const padded = (bytes, fill = 0) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);
const bytesOf = (array) => Buffer.from(array.buffer);

/** Elements in a type such as `short` or `short normalized`: `raw` as they are stored, and `values` as they are meant. */
export function encode(elements, kind) {
  const [name, normalized] = kind.split(' ');
  const [componentType, Type] = TYPES[name];
  const scale = new Type();
  const raw = elements.map((element) =>
    Type.from(element, (value) => (normalized ? MathUtils.normalize(value, scale) : value)),
  );
  const values = raw.map((element) =>
    Array.from(element, (value) => (normalized ? MathUtils.denormalize(value, scale) : value)),
  );
  return { componentType, normalized: Boolean(normalized), raw, values };
}

export function createRawGltf() {
  const json = { asset: { version: '2.0' }, accessors: [], bufferViews: [] };
  let binary = Buffer.alloc(0);

  function addView(bytes, byteStride) {
    const view = { buffer: 0, byteOffset: binary.length, byteLength: bytes.length, byteStride };
    binary = Buffer.concat([binary, padded(bytes)]);
    return json.bufferViews.push(view) - 1;
  }

  /** Every `nth` element is given again, in a list of exceptions. */
  function sparseOf({ raw }, nth) {
    const chosen = [...raw.keys()].filter((at) => at % nth === 0);
    const [componentType, Type] = TYPES[['ubyte', 'ushort', 'uint'][nth % 3]];
    return {
      count: chosen.length,
      indices: { componentType, bufferView: addView(bytesOf(Type.from(chosen))) },
      values: { bufferView: addView(Buffer.concat(chosen.map((at) => bytesOf(raw[at])))) },
    };
  }

  /**
   * Puts columns of equal length side by side in one buffer view, after `lead` bytes, and gives their accessors.
   * A column whose `sparse` is 1 has only exceptions, and no view. Only vertex data may have a `gap` after each row.
   */
  function addColumns(columns, { lead = 0, gap } = {}) {
    const cell = (element) => (gap === undefined ? bytesOf(element) : padded(bytesOf(element)));
    const rows = columns[0].raw.map((_, at) =>
      Buffer.concat([
        ...columns.map(({ raw, sparse }) =>
          cell(sparse && at % sparse === 0 ? raw[at].map(() => 0) : raw[at]),
        ),
        Buffer.alloc(gap ?? 0, 7),
      ]),
    );
    const view = addView(
      Buffer.concat([Buffer.alloc(lead, 9), ...rows]),
      gap === undefined ? gap : rows[0].length,
    );
    let next = lead;
    return columns.map((column) => {
      const { componentType, normalized, raw, sparse } = column;
      const extreme = (pick) => Array.from(raw[0], (_, part) => pick(...raw.map((element) => element[part])));
      const place = sparse === 1 ? {} : { bufferView: view, byteOffset: next };
      next += cell(raw[0]).length;
      const accessor = {
        ...{ componentType, normalized, count: raw.length, type: SHAPES[raw[0].length], ...place },
        ...{
          min: extreme(Math.min),
          max: extreme(Math.max),
          sparse: sparse ? sparseOf(column, sparse) : undefined,
        },
      };
      return json.accessors.push(accessor) - 1;
    });
  }

  function toGlb() {
    const text = padded(
      Buffer.from(JSON.stringify({ ...json, buffers: [{ byteLength: binary.length }] })),
      32,
    );
    const words = (...values) => bytesOf(Uint32Array.from(values));
    return Buffer.concat([
      words(0x46546c67, 2, 28 + text.length + binary.length, text.length, 0x4e4f534a),
      text,
      words(binary.length, 0x004e4942),
      binary,
    ]);
  }

  return { json, addView, addColumns, add: (column, layout) => addColumns([column], layout)[0], toGlb };
}
