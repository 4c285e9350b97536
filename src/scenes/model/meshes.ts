import type { InstancedMesh, Object3D, Plane } from 'three';
import { createKeyed } from '../../common/keyed.ts';
import { clamp } from '../../common/math.ts';
import { createYield } from '../../common/time-slices.ts';
import { dataOf } from '../../common/user-data.ts';
import type { Batch, Batches, BatchMesh } from '../../model/batches/batch.ts';
import { createBatches } from '../../model/batches/batches.ts';
import type { Effect } from '../../model/color-mesh.ts';
import { createDrawing, type Drawing, type Looks } from '../../model/drawing.ts';
import type { Look } from '../../model/look.ts';
import type { Parts } from '../../model/parts.ts';
import type { View } from '../../render/view.ts';
import type { SceneContext } from '../kind.ts';
import type { Blend, Step } from './hooks.ts';
import { createLooks } from './looks.ts';
import type { FeatureRunner } from './runner.ts';

export type Meshes = ReturnType<typeof createMeshes>;

/** The meshes that draw a model in its steps' looks. They are made again only when a change needs other shaders or materials. */
export function createMeshes(context: SceneContext, view: View, parts: Parts, features: FeatureRunner) {
  const keep = createKeyed<Promise<{ batches: Batches; drawing: Drawing }>>(context.signal);
  const variants = new Set<number>();
  const drawn = new Set<Object3D>();
  const replaced: BatchMesh[] = [];
  let built: Awaited<ReturnType<typeof keep>> | undefined;
  let looksOf: (step: Step) => Looks = () => [];
  let shown: Blend | undefined;
  let version = 0;

  async function build(signal: AbortSignal) {
    const track = (batch: Batch): Batch => ({
      ...batch,
      createMesh(material) {
        const mesh = batch.createMesh(material);
        mesh.traverse((object) => drawn.add(object));
        return mesh;
      },
    });
    for (const mesh of drawn) replaced.push(mesh.removeFromParent() as BatchMesh);
    drawn.clear();
    const own = await createBatches(parts, [...variants], view, { ...context, signal });
    const batches = { ...own, list: own.list.map(track) };
    const options = {
      scene: view.scene,
      clippingPlanes: meshes.clippingPlanes,
      effects: [...meshes.effects],
    };
    parts.changed.add(parts.primitives);
    version = meshes.version() + 1;
    return { batches, drawing: createDrawing(parts, batches, options, meshes.fades) };
  }

  /** Call it once the new meshes' shaders are compiled: a shader is freed with its last material. */
  function disposeReplaced() {
    for (const mesh of replaced.splice(0)) {
      const { geometry, material } = mesh;
      if ('isInstancedMesh' in mesh) (mesh as InstancedMesh).dispose();
      material.dispose();
      if (!dataOf(geometry).shared) geometry.dispose();
    }
  }
  context.signal.addEventListener('abort', disposeReplaced);

  const meshes = {
    // Features add to these as they start or plan.
    effects: new Set<Effect>(),
    clippingPlanes: [] as Plane[],
    /** Whether parts may be faded, which needs another shader. */
    fades: false,

    /** Every look of the planned steps. */
    looks: new Set<Look>(),
    disposeReplaced,
    has: (object: Object3D) => drawn.has(object),
    /** Counts the changes of look. */
    version: () => version + (built?.drawing.version ?? 0),

    /** Works out some steps' looks, and gives the batches, which are new ones if the old cannot show those. */
    async plan(steps: readonly Step[]): Promise<Batches> {
      const yieldToMain = createYield(context.signal);
      looksOf = createLooks(parts, features);
      shown = undefined;
      meshes.looks.clear();
      for (const looks of new Set(steps.map(looksOf))) {
        for (const look of looks) meshes.looks.add(look);
        await yieldToMain();
      }
      for (const { variant, opacity } of meshes.looks) {
        variants.add(variant);
        meshes.fades ||= opacity < 1;
      }
      const { effects, clippingPlanes, fades } = meshes;
      built = await keep(
        [parts.posed, parts.factors.size, variants.size, fades, ...clippingPlanes, ...effects],
        build,
      );
      return built.batches;
    },

    show(blend: Blend) {
      shown = blend;
      built?.drawing.show(looksOf(blend.from), looksOf(blend.to), clamp(blend.t));
    },

    /** Shows the same looks again, after a colour in them or `parts.factors` has changed. */
    restyle() {
      if (view.frozen) return;
      for (const batch of built?.batches.list ?? []) batch.setFactors?.(parts.factors);
      built?.drawing.invalidate();
      if (shown) meshes.show(shown);
    },

    /** Hands the places that have changed to the GPU. */
    update: () => built?.batches.update(),
  };
  return meshes;
}
