import type * as gltf from '@gltf-transform/core';
import { type AnimationClip, type KeyframeTrack, type Mesh, type Object3D, PropertyBinding } from 'three';

/** A property that a clip moves. Its tracks are one for each morph target, else one in all. */
interface Channel {
  object: Object3D;
  path: gltf.GLTF.AnimationChannelTargetPath;
  tracks: (KeyframeTrack | undefined)[];
}

const PATHS: Record<string, Channel['path']> = {
  position: 'translation',
  quaternion: 'rotation',
  scale: 'scale',
  morphTargetInfluences: 'weights',
};

function channelsOf({ tracks }: AnimationClip, scene: Object3D): Channel[] {
  const channels = new Map<string, Channel>();
  for (const track of tracks) {
    const { nodeName, propertyName, propertyIndex } = PropertyBinding.parseTrackName(track.name);
    const object = PropertyBinding.findNode(scene, nodeName) as Mesh | null;
    const path = PATHS[propertyName];
    const length = path === 'weights' ? object?.morphTargetInfluences?.length : 1;
    if (!object || !path || !length || track.times.length === 0) continue;
    const key = `${object.uuid} ${path}`;
    const channel = channels.get(key) ?? { object, path, tracks: Array.from({ length }) };
    channels.set(key, channel);
    channel.tracks[Number(propertyIndex ?? 0)] ??= track;
  }
  return [...channels.values()];
}

/** Writes a scene's clips, each as long as it was: glTF has no length but that of the keys. */
export function writeClips(document: gltf.Document, scene: Object3D, nodes: Map<Object3D, gltf.Node>): void {
  for (const clip of scene.animations) {
    const animation = document.createAnimation(clip.name);
    for (const { object, path, tracks } of channelsOf(clip, scene)) {
      const keys = tracks.flatMap((track) => [...(track?.times ?? [])]).map((time) => Math.max(time, 0));
      const end = Math.fround(clip.duration);
      const times = Float32Array.from(new Set([...keys.filter((time) => time < end), end])).sort();
      const curves = tracks.map((track) => track?.InterpolantFactoryMethodLinear());
      const values = [...times].flatMap((time) =>
        curves.flatMap((curve) => (curve ? [...curve.evaluate(time)] : 0)),
      );
      const type = path === 'weights' ? 'SCALAR' : path === 'rotation' ? 'VEC4' : 'VEC3';
      const sampler = document
        .createAnimationSampler()
        .setInput(document.createAccessor().setArray(times))
        .setOutput(document.createAccessor().setType(type).setArray(Float32Array.from(values)));
      const channel = document.createAnimationChannel().setTargetNode(nodes.get(object) ?? null);
      animation.addSampler(sampler).addChannel(channel.setTargetPath(path).setSampler(sampler));
    }
  }
}
