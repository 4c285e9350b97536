import { Plane, Vector3 } from 'three';
import { createKeyed } from '../../../common/keyed.ts';
import { clamp, lerp } from '../../../common/math.ts';
import type { Cut } from '../../../markup/values.ts';
import { createSection, SLACK } from '../../../model/section/section.ts';
import type { Hooks, ModelScene } from '../feature.ts';
import type { Envelope } from '../poses.ts';

const FACING = new Vector3(0, 0, 1);

/** Where a step has the plane on a cut's axis: just clear of the model if it has no such cut. */
function levelOf({ axis, side }: Cut, own: Cut | undefined, { restBox, box, whole }: Envelope): number {
  if (own?.axis !== axis || own.side !== side) {
    return (side > 0 ? box.max : box.min).getComponent(axis) + side * whole.radius * SLACK;
  }
  return lerp(restBox.min.getComponent(axis), restBox.max.getComponent(axis), own.at);
}

type Fill = Awaited<ReturnType<typeof createSection>>;

/** `data-cut`: a clipping plane, and the faces that fill what it cuts. */
export default function cut({ parts, poses, meshes, view, shared, signal }: ModelScene): Hooks {
  const plane = new Plane();
  const filled = { plane: new Plane(), version: -1, wasCut: false };
  const keep = createKeyed<Promise<Fill>>(signal);
  let fill: Fill | undefined;
  let shown: Cut | undefined;
  meshes.clippingPlanes.push(plane);

  return {
    async prepare(batches) {
      fill = await keep([batches], (life) => createSection(parts, batches, view.scene, plane, life));
    },

    afterPose({ from, to, t: eased }) {
      const before = from.values.cut;
      const after = to.values.cut;
      // One plane cannot turn into another: the first withdraws, and then the second comes in.
      const swaps = before && after && (before.axis !== after.axis || before.side !== after.side);
      const t = clamp(eased);
      shown = swaps && t < 0.5 ? before : (after ?? before);
      shared.cutPlane = shown && plane;
      if (shown) {
        const first = levelOf(shown, before, poses.envelopeOf(from));
        const last = levelOf(shown, after, poses.envelopeOf(to));
        plane.normal.set(0, 0, 0).setComponent(shown.axis, -shown.side);
        plane.constant = shown.side * lerp(first, last, swaps ? (2 * t) % 1 || Number(t === 1) : t);
      } else {
        // Taking the plane away would need other shaders, so it is moved to where it cuts nothing.
        const { center, radius } = poses.envelopeOf(from).whole;
        plane.set(FACING, radius * 1e3 - center.z);
      }
    },

    beforeDraw() {
      const version = parts.poseVersion + meshes.version();
      if (plane.equals(filled.plane) && (version === filled.version || !shown)) return;
      if (shown || filled.wasCut) shared.shapeVersion++;
      filled.wasCut = Boolean(shown);
      filled.plane.copy(plane);
      filled.version = version;
      fill?.(shown?.axis);
    },
  };
}
