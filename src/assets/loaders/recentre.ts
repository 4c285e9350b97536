import {
  type AnimationClip,
  Box3,
  BufferAttribute,
  type BufferGeometry,
  type Object3D,
  PropertyBinding,
  Vector3,
} from 'three';
import { groupBy, memo } from '../../common/memo.ts';
import { dataOf } from '../../common/user-data.ts';
import { isFar } from '../map-coordinates.ts';
import { descendants, isDrawable } from '../model.ts';

type Attribute = BufferGeometry['attributes'][string];

function shifted(position: Attribute, origin: Vector3): BufferAttribute {
  const near = new Float32Array(3 * position.count);
  const point = new Vector3();
  for (let vertex = 0; vertex < position.count; vertex++)
    point
      .fromBufferAttribute(position, vertex)
      .sub(origin)
      .toArray(near, 3 * vertex);
  return new BufferAttribute(near, 3);
}

function setPositions(geometry: BufferGeometry, position: Attribute) {
  geometry.setAttribute('position', position);
  geometry.computeBoundingBox();
  geometry.computeBoundingSphere();
}

/**
 * Gives each mesh whose vertices are far from its origin an origin among them. All stays where it was, but the
 * distance is then in a matrix, which three.js multiplies in doubles. What a clip, a skin or instances place is left alone.
 */
export function recentre(scene: Object3D, animations: AnimationClip[] = []): void {
  const moving = animations
    .flatMap(({ tracks }) => tracks)
    .filter(({ name }) => /\.(position|quaternion|scale)$/.test(name));
  const moved = new Set(moving.map(({ name }) => PropertyBinding.parseTrackName(name).nodeName));
  const isFixed = (object: Object3D) => !moved.has(object.name) && !moved.has(object.uuid);
  const drawables = descendants(scene).filter(isDrawable);
  const users = groupBy(drawables, ({ geometry }) => geometry.getAttribute('position'));
  for (const [position, objects] of users) {
    const box = position && new Box3().setFromBufferAttribute(position as BufferAttribute);
    const isFree = objects.every(
      (object) =>
        !('skeleton' in object || 'isInstancedMesh' in object) &&
        (object.geometry.morphTargetsRelative || !object.geometry.morphAttributes.position) &&
        [object, ...object.children].every(isFixed),
    );
    if (!isFar(box) || !isFree) continue;
    // A float less one that is near it is exact, so seams between meshes stay closed.
    const origin = box.min;
    const near = memo((far: Attribute) => shifted(far, origin));
    const move = (geometry: BufferGeometry) =>
      setPositions(geometry, near(geometry.getAttribute('position')));
    for (const geometry of new Set(objects.map((object) => object.geometry))) {
      move(geometry);
      dataOf(geometry).recentre = move;
    }
    for (const object of objects) {
      object.position.add(origin.clone().multiply(object.scale).applyQuaternion(object.quaternion));
      for (const child of object.children) child.position.sub(origin);
    }
  }
}
