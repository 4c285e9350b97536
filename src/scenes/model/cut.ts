import {
  BackSide,
  Box3,
  Color,
  DecrementWrapStencilOp,
  FrontSide,
  IncrementWrapStencilOp,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  NotEqualStencilFunc,
  Plane,
  PlaneGeometry,
  type Scene,
  Vector3,
} from 'three';
import { clamp, lerp } from '../../common/math.ts';
import type { StepValues } from '../../markup/grammar.ts';
import type { Cut } from '../../markup/values.ts';
import { cloudOf, createCloud } from '../../model/bounds.ts';
import { type Body, type Sheet, twinOf } from '../../model/parts.ts';
import type { Place } from './place.ts';
import type { Envelope } from './poses.ts';

/** Cut faces are drawn before whatever else is see-through. */
const FIRST_ORDER = -1e9;
/** The points that span a part can miss a little of it. */
const SLACK = 0.04;
const FACING = new Vector3(0, 0, 1);

const GREY = new Color(0.5, 0.5, 0.5);
const mixed = new Color();

/** A little darker than the part. A textured material's own colour is usually white, which would glare. */
function faceColor(material: Material, out: Color): Color {
  const { color = GREY, map } = material as MeshStandardMaterial;
  return out.copy(color).multiplyScalar(map ? 0.4 : 0.7);
}

/**
 * `data-cut`. For each part that the plane passes through, the stencil buffer counts the back faces less the
 * front faces behind each pixel: where any are left over, the plane is inside the part, and a quad fills it.
 */
export function createCut(body: Body, scene: Scene) {
  const plane = new Plane();
  const clippingPlanes = [plane];
  const counting = {
    colorWrite: false,
    depthWrite: false,
    depthTest: false,
    stencilWrite: true,
    transparent: true,
    clippingPlanes,
  };
  const counters = [
    new MeshBasicMaterial({ ...counting, side: BackSide, stencilZPass: IncrementWrapStencilOp }),
    new MeshBasicMaterial({ ...counting, side: FrontSide, stencilZPass: DecrementWrapStencilOp }),
  ];
  const quad = new PlaneGeometry();
  const solids = body.sheets.filter(({ object }) => object instanceof Mesh);
  const groups = [...new Set(solids.map(({ part }) => part))]
    .map((part) => solids.filter((sheet) => sheet.part === part))
    .map((sheets) => ({ sheets, radius: cloudOf(sheets).sphere().radius }))
    // Where parts overlap, the smaller one's face is drawn last, and wins.
    .sort((a, b) => b.radius - a.radius);

  const parts = groups.map(({ sheets }, rank) => {
    const twins = sheets.flatMap((sheet) => counters.map((counter) => twinOf(sheet, counter)));
    const material = new MeshStandardMaterial({
      roughness: 1,
      transparent: true,
      stencilWrite: true,
      stencilFunc: NotEqualStencilFunc,
      polygonOffset: true,
      polygonOffsetUnits: -4 * Math.min(rank, 100),
    });
    const face = new Mesh(quad, material);
    // Culling one of them alone would leave its count in the buffer.
    for (const twin of twins)
      Object.assign(twin, { renderOrder: FIRST_ORDER + 2 * rank, frustumCulled: false });
    face.renderOrder = FIRST_ORDER + 2 * rank + 1;
    // Zeroing only under the face would not do: a part that is not watertight leaves counts elsewhere too.
    face.onAfterRender = (renderer) => renderer.clearStencil();
    scene.add(face, ...twins);
    return { sheets, twins, face };
  });

  const cloud = createCloud();
  const box = new Box3();
  const size = new Vector3();
  let active = false;

  function fill() {
    for (const { sheets, twins, face } of parts) {
      const diagonal = active ? cloud.clear().add(sheets).box(box).getSize(size).length() : 0;
      const { opacity, dress } = sheets[0] as Sheet;
      face.visible = active && opacity > 0 && box.expandByScalar(diagonal * SLACK).intersectsPlane(plane);
      for (const twin of twins) twin.visible = face.visible;
      if (!face.visible) continue;
      plane.projectPoint(box.getCenter(size), face.position);
      face.quaternion.setFromUnitVectors(FACING, size.copy(plane.normal).negate());
      face.scale.setScalar(diagonal * (1 + 2 * SLACK));
      faceColor(dress.from, face.material.color).lerp(faceColor(dress.to, mixed), dress.t);
      face.material.opacity = opacity;
      face.material.depthWrite = opacity === 1;
    }
  }

  /** Where a step has the plane on a cut's axis: just clear of the model if it has no such cut. */
  function levelOf({ axis, side }: Cut, own: Cut | undefined, { restBox, box, whole }: Envelope): number {
    if (own?.axis !== axis || own.side !== side) {
      return (side > 0 ? box.max : box.min).getComponent(axis) + side * whole.radius * SLACK;
    }
    return lerp(restBox.min.getComponent(axis), restBox.max.getComponent(axis), own.at);
  }

  return {
    clippingPlanes,
    activePlane: () => (active ? plane : undefined),

    plan:
      (steps: StepValues[], envelopes: Envelope[]) =>
      ({ from, to, t: eased }: Place) => {
        const before = steps[from]?.cut;
        const after = steps[to]?.cut;
        // One plane cannot turn into another: the first withdraws, and then the second comes in.
        const swaps = before && after && (before.axis !== after.axis || before.side !== after.side);
        const t = clamp(eased);
        const cut = swaps && t < 0.5 ? before : (after ?? before);
        active = cut !== undefined;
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
        fill();
      },
  };
}
