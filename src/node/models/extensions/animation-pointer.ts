import {
  type AnimationChannel,
  Extension,
  type GLTF,
  type Property,
  type ReaderContext,
  type WriterContext,
} from '@gltf-transform/core';

const NAME = 'KHR_animation_pointer';

/** Carries animation pointers through glTF-Transform, which would drop them. They follow what they point at. */
export class KHRAnimationPointer extends Extension {
  static override readonly EXTENSION_NAME = NAME;
  override readonly extensionName = NAME;
  private readonly pointers = new Map<AnimationChannel, { pointer: string; target?: Property }>();

  read({ jsonDoc, animations, nodes, materials, meshes, cameras }: ReaderContext) {
    const lists: Record<string, Property[]> = { nodes, materials, meshes, cameras };
    for (const [index, animation] of animations.entries()) {
      for (const [at, channel] of animation.listChannels().entries()) {
        const { extensions } = jsonDoc.json.animations?.[index]?.channels[at]?.target ?? {};
        const pointer: string | undefined = Object(extensions?.[NAME]).pointer;
        if (!pointer) continue;
        const [, list = '', number, path = ''] = /^\/(\w+)\/(\d+)\/(.*)/.exec(pointer) ?? [];
        const node = list === 'nodes' && nodes[Number(number)];
        if (node && /^(translation|rotation|scale|weights)$/.test(path))
          channel.setTargetNode(node).setTargetPath(path as GLTF.AnimationChannelTargetPath);
        else this.pointers.set(channel, { pointer, target: lists[list]?.[Number(number)] });
      }
    }
    return this;
  }

  write(context: WriterContext) {
    const { nodeIndexMap, materialIndexMap, meshIndexMap, cameraIndexMap } = context;
    const indices = new Map<Property | undefined, number>([
      ...nodeIndexMap,
      ...materialIndexMap,
      ...meshIndexMap,
      ...cameraIndexMap,
    ]);
    for (const [animation, index] of context.animationIndexMap) {
      for (const [at, channel] of animation.listChannels().entries()) {
        const { pointer, target } = this.pointers.get(channel) ?? {};
        const json = context.jsonDoc.json.animations?.[index]?.channels[at];
        if (!pointer || !json || target?.isDisposed()) continue;
        const moved = target ? pointer.replace(/\d+/, `${indices.get(target)}`) : pointer;
        json.target.extensions = { [NAME]: { pointer: moved } };
      }
    }
    return this;
  }
}
