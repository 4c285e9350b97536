import { type Material, Mesh, MeshBasicMaterial, type Plane, type Scene } from 'three';
import { clamp } from '../common/math.ts';
import type { Batch, BatchMesh } from './batches/batch.ts';
import { createColorMesh, type Effect, ghostlinessOf } from './color-mesh.ts';
import type { FactorOverrides } from './factors.ts';
import { type Appearance, GHOST_OPACITY } from './look.ts';

export interface LayerOptions {
  scene: Scene;
  clippingPlanes: Plane[] | null;
  effects?: readonly Effect[];
}

/** Whether a layer has its members' only material, the one that they leave, or the one that they are getting. */
export type Role = 'only' | 'old' | 'new';

const ORDER_STEPS = 10_000;
/** On its way to a ghost, a part begins at this opacity to give way to the solid ones behind it. */
const GIVES_WAY_FROM = 0.3;

/** The new material is laid over the old, and the two together let through what one would. */
function opacityFor(role: Role, { opacity, t }: Appearance, isSeeThrough: boolean): number {
  const over = opacity * t;
  if (role !== 'old') return role === 'new' ? over : opacity;
  return isSeeThrough || over === 1 ? opacity - over : (opacity - over) / (1 - over);
}

export type Layer = ReturnType<typeof createLayer>;

/**
 * Draws those members of a batch that look alike. Faded layers of equal opacity first lay down their depth together
 * and then their colour, so only the nearest surface of them shows: nothing depends on how they sort. A ghost is
 * blended under the picture, so that it never veils a highlighted part.
 */
export function createLayer(
  batch: Batch,
  { scene, clippingPlanes, effects = [] }: LayerOptions,
  factors: FactorOverrides,
) {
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

  const over = createColorMesh(batch, add, { effects, factors }, false);
  const hasDepth = !own.transparent && own.alphaTest === 0 && meshes[0] instanceof Mesh;
  let under: typeof over | undefined;
  let depth: BatchMesh | undefined;

  function addDepth() {
    const behind = { polygonOffset: true, polygonOffsetUnits: 2, forceSinglePass: true };
    if (hasDepth)
      depth ??= add(
        new MeshBasicMaterial({ ...behind, colorWrite: false, transparent: true, side: own.side }),
      );
  }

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
      const order = 4 * Math.round((1 - opacity) * ORDER_STEPS);
      const whole = opacityFor(role, appearance, own.transparent);
      const givesWay = clamp((GIVES_WAY_FROM - opacity) / (GIVES_WAY_FROM - GHOST_OPACITY));
      const beneath = ghostlinessOf(appearance) > 0 ? whole * givesWay : 0;
      if (beneath > 0) under ??= createColorMesh(batch, add, { effects, factors }, true);
      over.show(appearance, (whole - beneath) / (1 - beneath), order + (role === 'new' ? 2 : 1));
      under?.show(appearance, beneath, order + 3);
      const needsDepth = opacity > 0 && opacity < 1 && role !== 'new';
      if (needsDepth) addDepth();
      if (!depth) return;
      depth.visible = needsDepth;
      depth.renderOrder = order;
    },
  };
}
