import {
  type Accessor,
  BufferUtils,
  Extension,
  type GLTF,
  Primitive,
  PropertyType,
  type WriterContext,
} from '@gltf-transform/core';
import { MeshoptEncoder } from 'meshoptimizer';
import { hashOf } from '../content.ts';
import { pack } from './filters.ts';
import { type Packing, TRIANGLES } from './vertices.ts';

export const MESHOPT = 'KHR_meshopt_compression';
/** The accessors that may be filtered. All others keep every bit. */
export const packings = new WeakMap<Accessor, Packing>();

const VERTEX_CODEC = 1;
const SMALLEST = 3;
const TARGETS: Record<string, number> = { ARRAY_BUFFER: 34962, ELEMENT_ARRAY_BUFFER: 34963 };

/** Accessors of one kind, end to end in one buffer view. */
interface Stream {
  usage: string;
  mode: string;
  filter?: string;
  stride: number;
  count: number;
  parts: Uint8Array[];
  accessors: GLTF.IAccessor[];
  encoded?: Uint8Array<ArrayBuffer>;
}

function encode({ parts, count, stride, mode }: Stream): Uint8Array {
  const bytes = BufferUtils.concat(parts);
  return mode === 'ATTRIBUTES'
    ? MeshoptEncoder.encodeVertexBufferLevel(bytes, count, stride, SMALLEST, VERTEX_CODEC)
    : MeshoptEncoder.encodeGltfBuffer(bytes, count, stride, mode);
}

/**
 * Writes meshopt, and equal accessors only once. glTF-Transform's own writer lacks the tighter vertex codec, gives each
 * accessor a buffer view, and filters normals only together with clips, whose positions it rounds to 12 bits.
 */
export class Compression extends Extension {
  static override readonly EXTENSION_NAME = MESHOPT;
  override readonly extensionName = MESHOPT;
  override readonly prewriteTypes = [PropertyType.ACCESSOR];
  private streams: Stream[] = [];

  read() {
    return this;
  }

  override prewrite(context: WriterContext) {
    const root = this.document.getRoot();
    const definitions = context.jsonDoc.json.accessors ?? [];
    const streams = new Map<string, Stream>();
    const written = new Map<string, number>();
    for (const accessor of root.listAccessors()) {
      const usage = context.getAccessorUsage(accessor);
      const edge = this.document.getGraph().listParentEdges(accessor).at(-1);
      const user = edge?.getParent();
      const isList = user instanceof Primitive && user.getMode() === TRIANGLES;
      const mode = usage !== 'ELEMENT_ARRAY_BUFFER' ? 'ATTRIBUTES' : isList ? 'TRIANGLES' : 'INDICES';
      const { bytes, stride, filter, storage } = pack(
        accessor,
        packings.get(accessor),
        usage === 'ARRAY_BUFFER',
      );
      // The codecs take no other strides. Such an accessor is written plain.
      if (mode === 'ATTRIBUTES' ? stride % 4 !== 0 : stride === 1) continue;
      const definition = { ...context.createAccessorDef(accessor), ...storage };
      const kind = [usage, mode, filter, stride, edge?.getAttributes().key ?? edge?.getName()].join();
      const key = hashOf(kind, JSON.stringify(definition), bytes);
      if (!written.has(key)) {
        const stream = streams.get(kind) ?? {
          usage,
          mode,
          filter,
          stride,
          count: 0,
          parts: [],
          accessors: [],
        };
        streams.set(kind, stream);
        if (stream.count > 0) definition.byteOffset = stream.count * stride;
        stream.count += definition.count;
        stream.parts.push(bytes);
        stream.accessors.push(definition);
        written.set(key, definitions.push(definition) - 1);
      }
      context.accessorIndexMap.set(accessor, written.get(key) as number);
    }
    this.streams = [...streams.values()];
    for (const stream of this.streams) stream.encoded = new Uint8Array(encode(stream));
    // The writer lays these end to end, and each must begin at a multiple of four.
    const padded = this.streams.flatMap(({ encoded }) => (encoded ? BufferUtils.pad(encoded) : []));
    for (const buffer of root.listBuffers()) context.otherBufferViews.set(buffer, padded);
    return this;
  }

  write({ jsonDoc: { json }, otherBufferViews, otherBufferViewsIndexMap, nodeIndexMap }: WriterContext) {
    const [padded = []] = otherBufferViews.values();
    const { bufferViews = [], buffers = [], nodes = [] } = json;
    let byteLength = 0;
    this.streams.forEach(({ usage, mode, filter, stride, count, accessors, encoded }, at) => {
      const view = otherBufferViewsIndexMap.get(padded[at] as Uint8Array<ArrayBuffer>) as number;
      const source = { ...bufferViews[view], byteLength: encoded?.length };
      bufferViews[view] = {
        buffer: buffers.length,
        byteOffset: byteLength,
        byteLength: count * stride,
        byteStride: usage === 'ARRAY_BUFFER' ? stride : undefined,
        target: TARGETS[usage],
        extensions: { [MESHOPT]: { ...source, byteStride: stride, mode, filter, count } },
      };
      byteLength += BufferUtils.padNumber(count * stride);
      for (const accessor of accessors) accessor.bufferView = view;
    });
    buffers.push({ byteLength, extensions: { [MESHOPT]: { fallback: true } } });
    // The writer leaves out what is within 0.00001 of the default, which in a very small or far model is a lot.
    for (const [node, index] of nodeIndexMap) {
      const [translation, rotation, scale] = [node.getTranslation(), node.getRotation(), node.getScale()];
      Object.assign(
        nodes[index] ?? {},
        translation.some(Boolean) && { translation },
        rotation.slice(0, 3).some(Boolean) && { rotation },
        scale.some((factor) => factor !== 1) && { scale },
      );
    }
    return this;
  }
}
