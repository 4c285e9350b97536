import {
  type BufferAttribute,
  Group,
  InterpolateDiscrete,
  InterpolateLinear,
  type KeyframeTrack,
  type Material,
  VectorKeyframeTrack,
} from 'three';
import type { GLTF, GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { descendants, isDrawable } from '../model.ts';
import { PLAIN_POINTER, type Target, targetOf } from './gltf-pointer-targets.ts';

const NAME = 'KHR_animation_pointer';
const TRANSMISSION = '/transmissionFactor';

interface Channel {
  sampler: number;
  target: { node?: number; path: string; extensions?: { [NAME]?: { pointer?: string } } };
}
interface Animation {
  channels: Channel[];
  samplers: { input: number; output: number; interpolation?: string }[];
}
/** A property that clips animate, and its value in the file. */
type Property = Target & { rest: number[] };

const valueAt = (json: unknown, pointer: string) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((value, key) => Object(value)[key], json);

const numbersOf = (accessor: BufferAttribute) =>
  Float32Array.from({ length: accessor.count * accessor.itemSize }, (_, at) =>
    accessor.getComponent(Math.floor(at / accessor.itemSize), at % accessor.itemSize),
  );

/** The channels that a pointer to a node's place or weights stands for. */
function plainChannels({ sampler }: Channel, pointer: string, nodes: { mesh?: number; weights?: unknown }[]) {
  const [, node, path = 'weights', mesh] = PLAIN_POINTER.exec(pointer) ?? [];
  const users = [...nodes.keys()].filter((at) => `${nodes[at]?.mesh}` === mesh && !nodes[at]?.weights);
  return (node ? [Number(node)] : users).map((node): Channel => ({ sampler, target: { node, path } }));
}

/** What a mixer takes for a vector. It passes its value on to all that was made of the property's owner. */
function bind(root: Group, { owner, rest, write }: Property) {
  const values = [...rest];
  const apply = (target: object) => write(target, values);
  let owners: (Material | Group)[] | undefined;
  return {
    toArray(buffer: number[], offset: number) {
      for (const [at, value] of values.entries()) buffer[offset + at] = value;
    },
    fromArray(buffer: number[], offset: number) {
      for (let at = 0; at < values.length; at++) values[at] = buffer[offset + at] as number;
      owners ??= [
        ...new Set(
          descendants(root).flatMap((object) =>
            isDrawable(object) ? [object, object.material, ...(Object(object).variants ?? [])] : object,
          ),
        ),
      ].filter((each) => each?.userData[owner]);
      for (const each of owners) {
        apply(each);
        if ('isMaterial' in each) each.dispatchEvent({ type: 'animated', apply } as never);
      }
    },
  };
}

/**
 * `KHR_animation_pointer`. Its tracks name properties of the scene's root, so any mixer plays them, and each clone
 * of the root finds its own materials, cameras and lights. Register it before anything that drops channels.
 */
export function readPointers(parser: GLTFParser): GLTFLoaderPlugin {
  const { json } = parser;
  const properties = new Map<string, Property>();
  const animations: Animation[] = json.animations ?? [];
  const pointed = animations.map((animation) => {
    const own: { pointer: string; sampler: number }[] = [];
    animation.channels = animation.channels.flatMap((channel) => {
      const pointer = channel.target.extensions?.[NAME]?.pointer;
      if (!pointer) return channel;
      const target = targetOf(pointer);
      const owner = target && (valueAt(json, target.owner) as { extras?: object } | undefined);
      if (!owner) return plainChannels(channel, pointer, json.nodes ?? []);
      // three.js copies extras to whatever it makes of their owner.
      owner.extras = { ...owner.extras, [target.owner]: true, isAnimated: true };
      // What will become glass must be taken for glass from the start.
      if (pointer.endsWith(TRANSMISSION))
        Object(valueAt(json, pointer.slice(0, -TRANSMISSION.length))).transmissionFactor ||= 1e-4;
      const rest = [valueAt(json, pointer) ?? target.usual].flat().map(Number);
      properties.set(pointer, { ...target, rest });
      own.push({ pointer, sampler: channel.sampler });
      return [];
    });
    return own;
  });

  class Root extends Group {
    constructor() {
      super();
      for (const [at, property] of [...properties.values()].entries())
        Reflect.set(this, `pointer${at}`, bind(this, property));
    }
  }

  async function trackOf(name: string, sampler: Animation['samplers'][number]): Promise<KeyframeTrack> {
    const [times, values] = await Promise.all(
      [sampler.input, sampler.output].map((index) => parser.getDependency('accessor', index)),
    );
    const interpolation = sampler.interpolation === 'STEP' ? InterpolateDiscrete : InterpolateLinear;
    const track = new VectorKeyframeTrack(name, numbersOf(times), numbersOf(values), interpolation);
    if (sampler.interpolation === 'CUBICSPLINE') Object(parser)._createCubicSplineTrackInterpolant(track);
    return track;
  }

  async function afterRoot(result: GLTF) {
    if (properties.size === 0) return;
    const root = new Root().copy(result.scene, false);
    for (const child of [...result.scene.children]) root.add(child);
    result.scene = root;
    const pointers = [...properties.keys()];
    for (const [index, clip] of result.animations.entries()) {
      for (const { pointer, sampler } of pointed[index] ?? []) {
        const keys = animations[index]?.samplers[sampler];
        if (keys) clip.tracks.push(await trackOf(`${root.uuid}.pointer${pointers.indexOf(pointer)}`, keys));
      }
      clip.resetDuration();
    }
  }
  return { name: NAME, afterRoot };
}
