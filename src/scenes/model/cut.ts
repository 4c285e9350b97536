import { Plane, type Scene, Vector3 } from 'three';
import { clamp, lerp } from '../../common/math.ts';
import type { Pace } from '../../common/time-slices.ts';
import type { StepValues } from '../../markup/grammar.ts';
import type { Cut } from '../../markup/values.ts';
import type { Batches } from '../../model/batches/batch.ts';
import type { Parts } from '../../model/parts.ts';
import { createSection, SLACK } from '../../model/section/section.ts';
import type { Place } from './between-steps.ts';
import type { Envelope } from './poses.ts';

const FACING = new Vector3(0, 0, 1);

/** Where a step has the plane on a cut's axis: just clear of the model if it has no such cut. */
function levelOf({ axis, side }: Cut, own: Cut | undefined, { restBox, box, whole }: Envelope): number {
  if (own?.axis !== axis || own.side !== side) {
    return (side > 0 ? box.max : box.min).getComponent(axis) + side * whole.radius * SLACK;
  }
  return lerp(restBox.min.getComponent(axis), restBox.max.getComponent(axis), own.at);
}

/** `data-cut`: where the clipping plane is. */
export async function createCut(parts: Parts, batches: Batches, scene: Scene, pace: Pace) {
  const plane = new Plane();
  const filled = { plane: new Plane(), version: -1, wasCut: false };
  const fill = await createSection(parts, batches, scene, plane, pace);
  let cut: Cut | undefined;
  let moves = 0;

  return {
    clippingPlanes: [plane],
    activePlane: () => cut && plane,
    /** Counts the changes of what is cut away. */
    version: () => moves,

    /** Call it after posing. `version` changes with the model's pose and looks. */
    show(steps: StepValues[], envelopes: Envelope[], { from, to, t: eased, held }: Place, version: number) {
      const before = steps[from]?.cut;
      const after = steps[to]?.cut;
      // One plane cannot turn into another: the first withdraws, and then the second comes in.
      const swaps = before && after && (before.axis !== after.axis || before.side !== after.side);
      const t = clamp(held?.cut ?? eased);
      cut = swaps && t < 0.5 ? before : (after ?? before);
      if (cut) {
        const first = levelOf(cut, before, envelopes[from] as Envelope);
        const last = levelOf(cut, after, envelopes[to] as Envelope);
        plane.normal.set(0, 0, 0).setComponent(cut.axis, -cut.side);
        plane.constant = cut.side * lerp(first, last, swaps ? (2 * t) % 1 || Number(t === 1) : t);
      } else {
        // Taking the plane away would need other shaders, so it is moved to where it cuts nothing.
        const { center, radius } = (envelopes[from] as Envelope).whole;
        plane.set(FACING, radius * 1e3 - center.z);
      }
      if (plane.equals(filled.plane) && (version === filled.version || !cut)) return;
      if (cut || filled.wasCut) moves++;
      filled.wasCut = Boolean(cut);
      filled.plane.copy(plane);
      filled.version = version;
      fill(cut?.axis);
    },
  };
}
