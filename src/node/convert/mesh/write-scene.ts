import type * as gltf from '@gltf-transform/core';
import { Document } from '@gltf-transform/core';
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import {
  MathUtils,
  type Mesh,
  type MeshStandardMaterial,
  type Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  type SkinnedMesh,
  type SpotLight,
} from 'three';
import { type Drawable, isDrawable, plainNodes } from '../../../assets/model.ts';
import { splitByMaterial } from '../../../assets/split-materials.ts';
import { dataOf } from '../../../common/user-data.ts';
import type { Images } from './images.ts';
import { writeClips } from './write-clips.ts';
import { createMaterials } from './write-materials.ts';
import { createPrimitives } from './write-primitives.ts';

const LIGHTS: Record<string, 'point' | 'spot' | 'directional'> = {
  PointLight: 'point',
  SpotLight: 'spot',
  DirectionalLight: 'directional',
};

function cameraOf(document: Document, object: Object3D): gltf.Camera | null {
  if (!(object instanceof PerspectiveCamera || object instanceof OrthographicCamera)) return null;
  const camera = document.createCamera(object.name).setZNear(object.near).setZFar(object.far);
  return object instanceof PerspectiveCamera
    ? camera.setYFov(MathUtils.degToRad(object.fov)).setAspectRatio(object.aspect)
    : camera.setType('orthographic').setXMag(object.right).setYMag(object.top);
}

function addLight(
  document: Document,
  node: gltf.Node,
  { type, color, intensity, distance, angle, penumbra, userData }: SpotLight,
) {
  const kind = LIGHTS[type];
  if (!kind) return;
  const light = document.createExtension(KHRLightsPunctual).createLight().setType(kind);
  light
    .setColor(color.toArray() as gltf.vec3)
    .setIntensity(intensity)
    .setRange(distance || null);
  if (kind === 'spot') light.setOuterConeAngle(angle).setInnerConeAngle(angle * (1 - penumbra));
  node.setExtension(light.extensionName, light);
  const { direction } = dataOf({ userData });
  if (direction) node.setExtras({ direction });
}

function skinOf(document: Document, { skeleton, bindMatrix }: SkinnedMesh, nodes: Map<Object3D, gltf.Node>) {
  // glTF has no bind matrix of its own.
  const inverses = skeleton.boneInverses.flatMap((inverse) => inverse.clone().multiply(bindMatrix).elements);
  const skin = document.createSkin();
  for (const bone of skeleton.bones) skin.addJoint(nodes.get(bone) ?? document.createNode(bone.name));
  return skin.setInverseBindMatrices(
    document.createAccessor().setType('MAT4').setArray(Float32Array.from(inverses)),
  );
}

/** Writes what a parser made as glTF. Each object becomes the node of its own name and number, so `#12` still holds. */
export async function writeScene(scene: Object3D, images: Images): Promise<Document> {
  const document = new Document();
  document.createBuffer();
  const nodes = new Map<Object3D, gltf.Node>();
  for (const [object, { name }] of plainNodes(scene)) {
    const node = document
      .createNode(name)
      .setTranslation(object.position.toArray())
      .setRotation(object.quaternion.toArray() as gltf.vec4)
      .setScale(object.scale.toArray())
      .setCamera(cameraOf(document, object));
    addLight(document, node, object as SpotLight);
    nodes.get(object.parent as Object3D)?.addChild(node);
    nodes.set(object, node);
  }

  const [materialOf, primitiveOf] = [createMaterials(document, images), createPrimitives(document)];
  const meshes = new Map<string, gltf.Mesh>();
  for (const [object, node] of nodes) {
    if (!isDrawable(object) || !object.geometry.getAttribute('position')?.count) continue;
    const key = [object.geometry, object.material]
      .flat()
      .map(({ uuid }) => uuid)
      .join();
    const mesh = meshes.get(key) ?? document.createMesh();
    if (!meshes.has(key)) {
      if (Array.isArray(object.material)) splitByMaterial(object as Mesh, object.material);
      for (const piece of [object, ...object.children.filter((child) => !nodes.has(child))] as Drawable[])
        mesh.addPrimitive(
          primitiveOf(piece).setMaterial(await materialOf(piece.material as MeshStandardMaterial)),
        );
    }
    meshes.set(key, mesh);
    node.setMesh(mesh).setWeights(object.morphTargetInfluences ?? []);
    if ((object as Partial<SkinnedMesh>).skeleton)
      node.setSkin(skinOf(document, object as SkinnedMesh, nodes));
  }
  if (meshes.size === 0) throw new Error('it found no geometry');
  writeClips(document, scene, nodes);
  const root = document.createScene().addChild(nodes.get(scene) as gltf.Node);
  document.getRoot().setDefaultScene(root.setExtras({ fileSpace: dataOf(scene).fileSpace }));
  return document;
}
