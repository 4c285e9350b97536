import {
  type BufferGeometry,
  EventDispatcher,
  type Material,
  type Mesh,
  type Object3D,
  REVISION,
  type SkinnedMesh,
  type Texture,
} from 'three';
import { onAbort } from '../common/abort.ts';
import { otherThreeWarning } from '../common/other-three.ts';
import { createShared } from '../common/ref-count.ts';
import { dataOf } from '../common/user-data.ts';
import { Fault } from './fault.ts';
import { fitTexture } from './fit-texture.ts';
import { instantiate } from './instantiate.ts';
import type { AssetFile, Instantiate } from './loader.ts';
import { descendants, isDrawable, type ModelSource, plainNodes } from './model.ts';

const isTexture = (value: unknown): value is Texture => (value as Texture | null)?.isTexture === true;
const isObject = (value: unknown): value is Object3D => (value as Object3D | null)?.isObject3D === true;
const warnOfOtherThree = otherThreeWarning(EventDispatcher, REVISION);

/** Every texture that a model's materials use, in any variant. */
export function texturesOf({ scene, variants }: ModelSource): Texture[] {
  const used = descendants(scene).flatMap((object) => (isDrawable(object) ? object.material : []));
  const materials = new Set<Material | undefined>([
    ...used,
    ...[...(variants?.materials.values() ?? [])].flat(),
  ]);
  return [...new Set([...materials].flatMap((material) => Object.values(material ?? {}).filter(isTexture)))];
}

/**
 * Takes resources into the store's care. The mark tells a stage that they are not its own to free. The result adds a
 * user: they leave the GPU with the last one, though the store may keep their file for longer.
 */
async function keep(geometries: BufferGeometry[], textures: Texture[], file: AssetFile) {
  const resources = [...geometries, ...textures];
  for (const resource of resources) dataOf(resource).shared = true;
  let isDisposed = false;
  function dispose() {
    if (!isDisposed) for (const resource of resources) resource.dispose();
    isDisposed = true;
  }
  onAbort(file.signal, dispose);
  // Textures may share an image, which is fitted once.
  const byImage = new Map(textures.map((texture) => [texture.source, texture]));
  await Promise.all([...byImage.values()].map((texture) => fitTexture(texture, file)));
  for (const texture of textures) texture.mipmaps = byImage.get(texture.source)?.mipmaps ?? [];
  const users = createShared();
  return (signal: AbortSignal) =>
    users('', signal, (life) => {
      isDisposed = false;
      onAbort(life, dispose);
      return {};
    });
}

export async function shareModel(loaded: unknown, file: AssetFile): Promise<Instantiate> {
  const given = (
    isObject(loaded) ? { scene: loaded, animations: loaded.animations } : loaded
  ) as ModelSource | null;
  if (!given || !isObject(given.scene)) throw new Error('it gave neither an Object3D nor { scene }');
  const where = `from the loader of ${file.url}`;
  given.scene.traverse((object) => warnOfOtherThree(object, where));
  const source = { ...given, nodes: given.nodes instanceof Map ? given.nodes : plainNodes(given.scene) };
  file.checkParts?.(source.nodes.size);
  for (const mesh of descendants(source.scene) as Mesh[]) {
    if (Array.isArray(mesh.material))
      (await file.script(import('./split-materials.ts'))).splitByMaterial(mesh, mesh.material);
  }
  const geometries = descendants(source.scene).flatMap((object) =>
    isDrawable(object) ? object.geometry : [],
  );
  const addUser = await keep([...new Set(geometries)], texturesOf(source), file);
  onAbort(file.signal, () => source.scene.traverse((object) => (object as SkinnedMesh).skeleton?.dispose()));
  if (!geometries.some((geometry) => geometry.getAttribute('position')?.count > 0)) {
    if (!('nodes' in given)) throw new Error('it found no geometry');
    throw new Fault(
      'empty',
      file.url,
      'the model holds nothing to draw. Export it again with its meshes selected.',
    );
  }
  return (signal) => {
    addUser(signal);
    return instantiate(source, signal);
  };
}

export async function shareTexture(loaded: unknown, file: AssetFile): Promise<Instantiate> {
  if (!isTexture(loaded)) throw new Error('it gave no Texture');
  warnOfOtherThree(loaded, `from the loader of ${file.url}`);
  await keep([], [loaded], file);
  return () => loaded;
}
