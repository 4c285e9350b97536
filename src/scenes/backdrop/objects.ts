import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  type Color,
  ConeGeometry,
  CylinderGeometry,
  DataTexture,
  Group,
  IcosahedronGeometry,
  Mesh,
  type MeshPhysicalMaterial,
  MeshStandardMaterial,
  MeshToonMaterial,
  type Object3D,
  RedFormat,
  type Sphere,
  SphereGeometry,
  TorusGeometry,
  TorusKnotGeometry,
} from 'three';
import type { Model } from '../../assets/model.ts';
import type { YieldToMain } from '../../common/time-slices.ts';
import type { Shape } from '../../markup/grammar.ts';
import { sphereOf } from '../../model/bounds.ts';
import { INDIRECT_LIGHT } from '../../model/indirect-light.ts';
import { MODEL_LAYER } from '../../model/override.ts';
import { createParts, type Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import { patchShader } from '../../model/shader-patch.ts';

const SHAPES: Record<Exclude<Shape, 'none'>, () => BufferGeometry> = {
  torus: () => new TorusGeometry(1, 0.4, 32, 96),
  cone: () => new ConeGeometry(1, 2, 64),
  knot: () => new TorusKnotGeometry(0.8, 0.33, 192, 28),
  sphere: () => new SphereGeometry(1, 64, 40),
  box: () => new BoxGeometry(),
  cylinder: () => new CylinderGeometry(1, 1, 1.8, 64),
  capsule: () => new CapsuleGeometry(0.6, 1.1, 16, 48),
  gem: () => new IcosahedronGeometry(1, 0),
};

/** Lets a mesh take part in ambient occlusion, unless it is hidden or seen through. */
function occlude({ layers, material }: Mesh) {
  const { transparent, transmission } = material as MeshPhysicalMaterial;
  if (layers.mask && !transparent && !transmission) layers.enable(MODEL_LAYER);
}

const isGlass = ({ object }: Primitive) => (object.material as MeshPhysicalMaterial).transmission > 0;

/** Makes a backdrop's objects, centred and of radius 1: toon-shaded, or else in materials for the scene's lighting. */
export function createObjectFactory(isToon: boolean, replaceGlass: (parts: Parts) => Promise<void>) {
  const gradientMap = new DataTexture(Uint8Array.of(40, 40, 40, 40, 100, 100, 180, 255), 8, 1, RedFormat);
  gradientMap.needsUpdate = true;
  // Untouched by tone mapping, the brightest band is exactly the colour that the author wrote.
  const toon = { gradientMap, toneMapped: false };

  function normalised(object: Object3D, { center, radius }: Sphere): Group {
    const holder = new Group().add(object);
    holder.scale.setScalar(1 / (radius || 1));
    holder.position.copy(center).multiply(holder.scale).negate();
    return new Group().add(holder);
  }

  function fromGeometry(geometry: BufferGeometry, color: Color): Group {
    const material = isToon ? new MeshToonMaterial(toon) : new MeshStandardMaterial({ roughness: 0.35 });
    material.color = color;
    if (!isToon) patchShader(material, INDIRECT_LIGHT);
    const mesh = new Mesh(geometry, material);
    occlude(mesh);
    geometry.computeBoundingSphere();
    return normalised(mesh, geometry.boundingSphere as Sphere);
  }

  function toonOf(mesh: Mesh, color: Color | undefined): MeshToonMaterial {
    const {
      color: own,
      map,
      vertexColors,
      side,
      transparent,
      opacity,
      alphaTest,
      userData,
    } = mesh.material as MeshStandardMaterial;
    const look = color ? {} : { color: own, map, vertexColors, userData };
    const material = new MeshToonMaterial({ ...look, ...toon, side, transparent, opacity, alphaTest });
    return Object.assign(
      material,
      { flatShading: !mesh.geometry.hasAttribute('normal') },
      color && { color },
    );
  }

  return {
    fromGeometry,
    fromShape: (shape: Shape, color: Color) =>
      shape === 'none' ? new Group() : fromGeometry(SHAPES[shape](), color),

    /** A model keeps its own colours unless it is given one. */
    async fromModel(model: Model, color: Color | undefined, yieldToMain: YieldToMain): Promise<Group> {
      const parts = await createParts(model, yieldToMain, model);
      const shown = parts.primitives.filter(({ object }) => object.layers.mask);
      const sphere = sphereOf(shown);
      for (const { object } of model.surfaces) {
        object.frustumCulled = false;
        if (!(object instanceof Mesh)) continue;
        if (isToon) object.material = toonOf(object, color);
        else if (color) Object.assign(object.material, { color, map: null, vertexColors: false });
        if (!isToon) patchShader(object.material, INDIRECT_LIGHT);
        occlude(object);
      }
      if (shown.some(isGlass)) await replaceGlass(parts);
      // Lights in the file would light every other object too.
      model.scene.traverse((object) => 'isLight' in object && object.layers.disableAll());
      return normalised(model.scene, sphere);
    },
  };
}
