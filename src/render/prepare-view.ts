import { Frustum, Object3D, type WebGLProgram } from 'three';
import { createYield } from '../common/time-slices.ts';
import { checkObjects } from './check-objects.ts';
import { type Drawer, MULTISAMPLED } from './draw-view.ts';
import type { PendingFrames } from './pending-frames.ts';
import { createTarget } from './targets.ts';
import type { Overlay, View } from './view.ts';
import type { Context } from './webgl-context.ts';

type Program = WebGLProgram & { isReady(): boolean };

const COMPILED_AT_ONCE = 24;
/** Once the first uses of shaders have held the page up for this long, it gets a turn. */
const LONGEST_WAIT_MS = 50;

export type Preparer = ReturnType<typeof createPreparer>;

/** Compiles shaders and uploads geometry and textures ahead, so that none of that happens in mid-scroll. */
export function createPreparer({ gl, signal }: Context, drawer: Drawer, pending: PendingFrames) {
  const { renderer } = drawer;
  const compilesInParallel = renderer.extensions.has('KHR_parallel_shader_compile');
  const scratch = createTarget(signal, MULTISAMPLED);

  /** Hands objects' shaders to the GPU, a few at a time. False if the view or the context has gone meanwhile. */
  async function compile(objects: Object3D[], { scene, camera }: View, life: AbortSignal) {
    const yieldToMain = createYield(life);
    const linking: Promise<unknown>[] = [];
    pending.excuse();
    while (objects.length > 0 && !gl.isContextLost()) {
      const some = objects.splice(0, COMPILED_AT_ONCE);
      const batch = Object.assign(new Object3D(), { traverse: some.forEach.bind(some) });
      renderer.setRenderTarget(null);
      // Without the extension there is nothing to wait for, and three.js would warn of that.
      if (compilesInParallel) linking.push(renderer.compileAsync(batch, camera, scene));
      else renderer.compile(batch, camera, scene);
      await yieldToMain();
    }
    await Promise.all(linking);
    // A shader's first use waits for all that the GPU has been given, and the page waits with it.
    if (!compilesInParallel || pending.isSlow()) await pending.drained();
    if (life.aborted || gl.isContextLost()) return false;
    // Before anything is drawn, or each shader would wait for the draws before it.
    let sinceMs = performance.now();
    const programs = (renderer.info.programs ?? []) as Program[];
    for (const program of [...programs]) {
      // Another scene may have freed it meanwhile.
      if (programs.includes(program) && program.isReady()) program.getUniforms();
      if (performance.now() - sinceMs < LONGEST_WAIT_MS) continue;
      await pending.drained();
      if (life.aborted || gl.isContextLost()) return false;
      sinceMs = performance.now();
    }
    return true;
  }

  /** Draws a view once into one pixel, hidden things too. What shows can be left to a real frame. */
  function upload(view: View, hiddenOnly: boolean) {
    view.beforeDraw?.(renderer, true);
    const states = new Map<Object3D, Partial<Object3D>>();
    let needed = false;
    view.scene.updateMatrixWorld();
    const { projectionMatrix, matrixWorldInverse } = view.camera;
    const frustum = new Frustum().setFromProjectionMatrix(
      projectionMatrix.clone().multiply(matrixWorldInverse),
    );
    view.scene.traverse((object) => {
      if (!('material' in object)) return;
      const { visible, frustumCulled, children } = object;
      states.set(object, { visible, frustumCulled });
      const shows = visible && (!frustumCulled || frustum.intersectsObject(object));
      object.visible = !hiddenOnly || !shows || children.length > 0;
      object.frustumCulled = false;
      needed ||= object.visible;
    });
    if (needed) drawer.render(view, scratch);
    for (const [object, state] of states) Object.assign(object, state);
  }

  function end() {
    renderer.setRenderTarget(null);
    pending.add();
    pending.excuse();
  }

  return {
    /** `showsNow` says that a real frame is about to follow. False if it could not be done. */
    async prepareView(view: View, showsNow: () => boolean, life: AbortSignal): Promise<boolean> {
      if (gl.isContextLost()) return false;
      checkObjects(view.scene);
      const objects: Object3D[] = [drawer.copier, ...(view.overlay?.listObjects() ?? [])];
      view.scene.traverse((object) => objects.push(object));
      if (!(await compile(objects, view, life))) return false;
      upload(view, showsNow());
      end();
      return true;
    },

    async prepareOverlay(view: View, overlay: Overlay, life: AbortSignal) {
      if (await compile(overlay.listObjects(), view, life)) end();
    },
  };
}
