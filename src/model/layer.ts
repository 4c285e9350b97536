import {
  type Material,
  Mesh,
  MeshBasicMaterial,
  NoBlending,
  NormalBlending,
  type Plane,
  type Scene,
} from 'three';
import { followAnimation } from './animated-material.ts';
import type { Batch, BatchMesh } from './batches/batch.ts';
import type { Appearance } from './look.ts';
import { MODEL_LAYER } from './override.ts';
import { patchShader, type ShaderPatch } from './shader-patch.ts';

export interface LayerOptions {
  scene: Scene;
  clippingPlanes: Plane[] | null;
}

/** Whether a layer has its members' only material, the one that they leave, or the one that they are getting. */
export type Role = 'only' | 'old' | 'new';

const ORDER_STEPS = 10_000;

/** Solid and faded meshes differ only in their blending, so one shader serves both. glTF ignores an opaque material's alpha. */
const FADE: ShaderPatch = {
  name: 'fade',
  fragment: {
    head: 'uniform float fade, ownAlpha;',
    colorspace_fragment: 'gl_FragColor.a = mix(1., gl_FragColor.a, ownAlpha) * fade;',
  },
};

/** The new material is laid over the old, and the two together let through what one would. */
function opacityFor(role: Role, { opacity, t }: Appearance, isSeeThrough: boolean): number {
  const over = opacity * t;
  if (role !== 'old') return role === 'new' ? over : opacity;
  return isSeeThrough || over === 1 ? opacity - over : (opacity - over) / (1 - over);
}

export type Layer = ReturnType<typeof createLayer>;

/**
 * Draws those members of a batch that look alike. Faded layers of equal opacity first lay down their depth together
 * and then their colour, so only the nearest surface of them shows: nothing depends on how they sort.
 */
export function createLayer(batch: Batch, { scene, clippingPlanes }: LayerOptions) {
  const own = batch.material;
  const meshes: BatchMesh[] = [];
  let chosen: readonly number[] | undefined;

  function add(material: Material): BatchMesh {
    const mesh = batch.createMesh(Object.assign(material, { clippingPlanes }));
    if (chosen) mesh.select?.(chosen);
    scene.add(mesh);
    meshes.push(mesh);
    return mesh;
  }

  const fade = { value: 1 };
  const material = Object.assign(own.clone(), { premultipliedAlpha: true });
  const surface = add(patchShader(material, FADE, { fade, ownAlpha: { value: Number(own.transparent) } }));
  surface.layers.enable(MODEL_LAYER);
  const hasDepth = !own.transparent && own.alphaTest === 0 && surface instanceof Mesh;
  let depth: BatchMesh | undefined;

  function addDepth() {
    const behind = { polygonOffset: true, polygonOffsetUnits: 2, forceSinglePass: true };
    if (hasDepth)
      depth ??= add(
        new MeshBasicMaterial({ ...behind, colorWrite: false, transparent: true, side: own.side }),
      );
  }

  function setOpacity(opacity: number) {
    const isFaded = opacity < 1;
    fade.value = opacity;
    material.transparent = own.transparent || isFaded;
    material.blending = own.transparent ? own.blending : isFaded ? NormalBlending : NoBlending;
    material.depthWrite = own.depthWrite && !isFaded;
    material.forceSinglePass = own.forceSinglePass || !own.transparent;
    surface.visible = opacity > 0;
    noteOpacity();
  }
  function noteOpacity() {
    surface.userData.opacity = fade.value * (own.transparent ? own.opacity : 1);
  }
  followAnimation(own, material, noteOpacity);
  setOpacity(1);

  return {
    /** Makes now what a fade will need, so that its shader is not compiled in mid-scroll. */
    prepareFade: addDepth,

    select(members: readonly number[]) {
      chosen = members;
      for (const mesh of meshes) mesh.select?.(members);
    },

    hide() {
      for (const mesh of meshes) mesh.visible = false;
    },

    show(appearance: Appearance, role: Role) {
      const { opacity } = appearance;
      const order = 3 * Math.round((1 - opacity) * ORDER_STEPS);
      setOpacity(opacityFor(role, appearance, own.transparent));
      surface.renderOrder = fade.value < 1 ? order + (role === 'new' ? 2 : 1) : 0;
      const needsDepth = opacity > 0 && opacity < 1 && role !== 'new';
      if (needsDepth) addDepth();
      if (!depth) return;
      depth.visible = needsDepth;
      depth.renderOrder = order;
    },
  };
}
