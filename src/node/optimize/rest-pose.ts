import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { uprightTurn } from '../../assets/upright.ts';
import { findNamed, findParts, type Part } from '../../markup/names.ts';
import type { Up } from '../../markup/values.ts';
import type { ModelFile } from '../models/model-file.ts';

/** The greatest value of each type of whole number, from `BYTE` on. */
const UNITS = [127, 255, 32767, 65535];
const BYTE = 5120;

export type RestPose = NonNullable<ReturnType<typeof restPoseOf>>;

/**
 * Where a model's primitives and cameras are at rest, from its JSON alone, since a build that finds its work in the
 * cache decodes nothing. Nothing where bones or instances would have to be read.
 */
export function restPoseOf({ gltf, outline, fileSpace }: ModelFile, up?: Up) {
  if (!gltf || !outline || gltf.skins || gltf.extensionsUsed?.includes('EXT_mesh_gpu_instancing'))
    return undefined;
  const { nodes = [], meshes = [], accessors = [], materials = [], animations = [], cameras = [] } = gltf;
  const channels = animations.flatMap((clip) => clip.channels.map(({ target }) => target));
  const scaled = new Set(channels.flatMap(({ node, path }) => (path === 'scale' ? node : [])));
  const upright = new Matrix4().makeRotationFromQuaternion(
    up ? uprightTurn(up, fileSpace.up) : new Quaternion(),
  );
  const worlds = new Map<Part | undefined, Matrix4>();
  const boxes = outline.parts.flatMap((part) => {
    const { matrix, translation, rotation, scale, mesh = -1 } = nodes[part.index] ?? {};
    const world = matrix
      ? new Matrix4().fromArray(matrix)
      : new Matrix4().compose(
          new Vector3().fromArray(translation ?? [0, 0, 0]),
          new Quaternion().fromArray(rotation ?? [0, 0, 0, 1]),
          new Vector3().fromArray(scale ?? [1, 1, 1]),
        );
    worlds.set(part, world.premultiply(worlds.get(part.parent) ?? upright));
    return (meshes[mesh]?.primitives ?? []).flatMap(({ attributes, material = -1 }) => {
      const { min, max, normalized, componentType = 0 } = accessors[attributes.POSITION ?? -1] ?? {};
      if (!min || !max) return [];
      const unit = normalized ? 1 / (UNITS[componentType - BYTE] ?? 1) : 1;
      const box = new Box3(
        new Vector3(...min).multiplyScalar(unit),
        new Vector3(...max).multiplyScalar(unit),
      );
      return { part, material: materials[material]?.name ?? '', box: box.applyMatrix4(world) };
    });
  });
  const isWithin = (part: Part | undefined, test: (part: Part) => boolean): boolean =>
    part !== undefined && (test(part) || isWithin(part.parent, test));
  const around = (some: typeof boxes) => some.reduce((all, { box }) => all.union(box), new Box3());

  function select(name: string) {
    const { matches } = findParts(name, outline?.parts ?? []);
    const named = new Set(matches.flatMap(({ part, by }) => (by === 'node' ? part : [])));
    const drawn = new Set(matches.map(({ part, material }) => `${part.index} ${material}`));
    return boxes.filter(
      ({ part, material }) =>
        isWithin(part, (each) => named.has(each)) ||
        drawn.has(`${part.index} ${material}`) ||
        drawn.has(`${part.index} undefined`),
    );
  }

  return {
    whole: around(boxes),

    /** The box of the parts that a name stands for, or of all, less the hidden ones. Nothing if a clip scales one. */
    boxOf(name: string | undefined, hidden?: string): Box3 | undefined {
      const gone = new Set(hidden ? select(hidden) : []);
      const meant = (name ? select(name) : boxes).filter((each) => !gone.has(each));
      const isScaled = ({ part }: (typeof boxes)[number]) => isWithin(part, ({ index }) => scaled.has(index));
      return meant.length > 0 && meant.every(isScaled)
        ? undefined
        : around(meant.filter((each) => !isScaled(each)));
    },

    /** A stored camera, and where it is. */
    cameraOf(name: string) {
      const holders = outline.parts
        .filter(({ index }) => nodes[index]?.camera !== undefined)
        .sort((a, b) => a.index - b.index);
      const holder = holders[findNamed(name, outline.cameras).matches[0] ?? -1];
      const [world, camera] = [
        holder && worlds.get(holder),
        cameras[nodes[holder?.index ?? -1]?.camera ?? -1],
      ];
      return world && camera && { ...camera, eye: new Vector3().setFromMatrixPosition(world) };
    },
  };
}
