import {
  BackSide,
  Box3,
  DecrementWrapStencilOp,
  FrontSide,
  IncrementWrapStencilOp,
  Mesh,
  MeshBasicMaterial,
  type Plane,
  type Scene,
  Vector3,
} from 'three';
import { groupBy } from '../../common/memo.ts';
import { createYield } from '../../common/time-slices.ts';
import type { UserData } from '../../common/user-data.ts';
import type { Batch, Batches, BatchMesh } from '../batches/batch.ts';
import { boxOf } from '../bounds.ts';
import type { Parts } from '../parts.ts';
import type { Primitive } from '../primitive.ts';
import { closedOnes } from './closed.ts';
import { createFaces, type Face } from './faces.ts';
import { assignRounds } from './rounds.ts';

/** Cut faces are drawn before whatever else is see-through. */
const FIRST_ORDER = -1e9;
/** The points that span a part can miss a little of it. */
export const SLACK = 0.04;
const MAX_BIAS = 100;

/** The meshes that count one batch's faces in the stencil buffer: a pair for each round that it is in. */
function createCounters(batch: Batch, scene: Scene, clippingPlanes: Plane[]) {
  const pairs: BatchMesh[][] = [];
  const unseen = { colorWrite: false, depthWrite: false, depthTest: false, transparent: true };
  const counting = { ...unseen, stencilWrite: true, clippingPlanes };
  function addPair(): BatchMesh[] {
    const pair = [
      new MeshBasicMaterial({ ...counting, side: BackSide, stencilZPass: IncrementWrapStencilOp }),
      new MeshBasicMaterial({ ...counting, side: FrontSide, stencilZPass: DecrementWrapStencilOp }),
      // Culling one of them alone would leave its count in the buffer.
    ].map((material) =>
      Object.assign(batch.createMesh(material), {
        frustumCulled: false,
        visible: false,
        userData: { section: 'counter' } satisfies UserData,
      }),
    );
    scene.add(...pair);
    pairs.push(pair);
    return pair;
  }
  addPair();
  return {
    /** The members in each round. */
    rounds: [] as number[][],
    show() {
      let used = 0;
      for (let round = 0; round < this.rounds.length; round++) {
        const members = this.rounds[round];
        if (!members?.length) continue;
        for (const mesh of pairs[used++] ?? addPair()) {
          mesh.visible = true;
          mesh.renderOrder = FIRST_ORDER + 2 * round;
          mesh.select?.(members);
        }
        members.length = 0;
      }
      for (; used < pairs.length; used++) for (const mesh of pairs[used] as BatchMesh[]) mesh.visible = false;
    },
  };
}

/**
 * Fills the faces that an axis-aligned plane cuts in closed solids. The stencil buffer counts a part's back faces
 * less its front faces behind each pixel: where any are left over, the plane is inside it, and a quad fills that.
 * Parts whose quads do not overlap are counted and filled together, in one round.
 */
export async function createSection(
  parts: Parts,
  batches: Batches,
  scene: Scene,
  plane: Plane,
  signal: AbortSignal,
) {
  const yieldToMain = createYield(signal);
  const [box, size] = [new Box3(), new Vector3()];
  const solids: (Face & { size: number })[] = [];
  for (const own of parts.byPart.values()) {
    const primitives = closedOnes(own.filter(({ object }) => object instanceof Mesh));
    const place = { left: 0, right: 0, bottom: 0, top: 0, round: 0, bias: 0 };
    if (primitives.length > 0)
      solids.push({ primitives, size: boxOf(primitives, box).getSize(size).length(), ...place });
    await yieldToMain();
  }
  // Where parts overlap, the smaller one's face wins.
  solids.sort((a, b) => b.size - a.size);
  for (const [rank, solid] of solids.entries()) solid.bias = rank * Math.min(1, MAX_BIAS / solids.length);

  const isSolid = new Set(solids.flatMap(({ primitives }) => primitives));
  const entries = batches.list.flatMap((batch) =>
    batch.members.flatMap(({ primitive }, member) =>
      isSolid.delete(primitive) ? { batch, primitive, member } : [],
    ),
  );
  const homes = new Map<Primitive, { rounds: number[][]; member: number }>();
  const counters = [...groupBy(entries, ({ batch }) => batch)].map(([batch, own]) => {
    const counter = createCounters(batch, scene, [plane]);
    for (const { primitive, member } of own) homes.set(primitive, { rounds: counter.rounds, member });
    return counter;
  });
  const faces = createFaces(scene, FIRST_ORDER + 1, parts.factors, signal);
  const crossed: Face[] = [];

  function findCrossed(axis: number) {
    const level = -plane.constant * plane.normal.getComponent(axis);
    for (const solid of solids) {
      if (solid.primitives[0]?.appearance.opacity === 0) continue;
      const { min, max } = boxOf(solid.primitives, box);
      const slack = box.getSize(size).length() * SLACK;
      if (min.getComponent(axis) - slack > level || max.getComponent(axis) + slack < level) continue;
      solid.left = min.getComponent((axis + 1) % 3) - slack;
      solid.right = max.getComponent((axis + 1) % 3) + slack;
      solid.bottom = min.getComponent((axis + 2) % 3) - slack;
      solid.top = max.getComponent((axis + 2) % 3) + slack;
      crossed.push(solid);
    }
  }

  /** Call it when the plane, the pose or the looks have changed. With no axis, nothing is cut. */
  return (axis: number | undefined) => {
    crossed.length = 0;
    if (axis !== undefined) findCrossed(axis);
    assignRounds(crossed);
    for (const { primitives, round } of crossed) {
      for (const primitive of primitives) {
        const home = homes.get(primitive);
        if (!home) continue;
        home.rounds[round] ??= [];
        home.rounds[round].push(home.member);
      }
    }
    for (const counter of counters) counter.show();
    faces.show(crossed, plane, axis ?? 0);
  };
}
