import { MathUtils, Matrix4, Sphere, Vector3 } from 'three';
import type { Model } from '../../assets/model.ts';
import { linkOfElement } from '../../common/dom.ts';
import { clamp } from '../../common/math.ts';
import { createYield } from '../../common/time-slices.ts';
import { checkNames } from '../../markup/check-names.ts';
import { addOverlay } from '../../model/add-overlay.ts';
import type { Batches } from '../../model/batches/batch.ts';
import { createBatches } from '../../model/batches/batches.ts';
import { boxOf, sphereOf } from '../../model/bounds.ts';
import { createCameraRig } from '../../model/camera-rig.ts';
import { createDrawing } from '../../model/drawing.ts';
import { createShot, DEFAULT_FOV } from '../../model/framing.ts';
import { addGroundShadow } from '../../model/ground-shadow.ts';
import { createLabels } from '../../model/labels/labels.ts';
import { SOLID } from '../../model/look.ts';
import { createParts, type Parts } from '../../model/parts.ts';
import { watchPointer } from '../../model/picking.ts';
import type { Primitive } from '../../model/primitive.ts';
import { createCaster } from '../../model/raycast.ts';
import type { View } from '../../render/view.ts';
import type { Layout } from '../../scroll/layout.ts';
import type { Player, SceneContext } from '../kind.ts';
import { Refusal } from '../refusal.ts';
import { choreograph } from './choreography.ts';
import { labelOf } from './label.ts';
import { NO_LINKS, ONE_PART } from './needs.ts';

const DEFAULT_SHRINK = 0.82;
const WIDE = { azimuth: 0, polar: MathUtils.degToRad(68) };
/** On a narrow stage the row is seen from its small end, so that it runs up the screen. */
const NARROW = { azimuth: MathUtils.degToRad(68), polar: MathUtils.degToRad(48) };
const MARGIN = 1.2;
/** A doll that is still shut in is neither drawn nor picked. */
const SHUT_IN = { ...SOLID, opacity: 0 };

/** The primitives that `data-lid` names; else those called a lid or a top; else the highest part. */
function findLid(parts: Parts, name: string | undefined): Primitive[] {
  const named = [name, '*Lid*, *lid*, *Top*, *top*'].map((each) => parts.select(each).primitives);
  const height = (primitive: Primitive) => sphereOf([primitive]).center.y;
  const highest = parts.primitives.reduce((a, b) => (height(b) > height(a) ? b : a));
  const candidates = [...named, parts.byPart.get(highest.part) ?? []];
  return candidates.find(({ length }) => length > 0 && length < parts.primitives.length) ?? [];
}

/** The `nest` scene: a menu of nested dolls, one for each link. */
export async function playNest(context: SceneContext, view: View, models: Model[]): Promise<Player> {
  const { markup, values, signal, element } = context;
  const refuse = (problem: string) =>
    new Refusal({
      element,
      attribute: 'data-scene',
      code: 'bad-value',
      message: `${markup.where}: ${problem}`,
    });
  const yieldToMain = createYield(signal);
  const copies = await Promise.all(models.map((model) => createParts(model, yieldToMain)));
  const [first] = copies;
  if (!first) throw refuse(NO_LINKS);
  for (const mistake of checkNames(markup, first.model.outline)) context.report(mistake);
  const lid = findLid(first, values.lid).map(({ index }) => index);
  if (lid.length === 0) throw refuse(ONE_PART);

  const bounds = boxOf(first.primitives);
  const size = bounds.getSize(new Vector3());
  const foot = bounds.getCenter(new Vector3()).setY(bounds.min.y);
  const batches = await Promise.all(
    copies.map((parts) => createBatches(parts, [SOLID.variant], view, context)),
  );
  signal.throwIfAborted();
  const shown = first.primitives.map(() => SOLID);
  const shutIn = first.primitives.map(() => SHUT_IN);
  const dolls = copies.map((parts, index) => {
    const { element: step } = markup.steps[index] as (typeof markup.steps)[number];
    const drawing = createDrawing(
      parts,
      batches[index] as Batches,
      { scene: view.scene, clippingPlanes: null },
      false,
    );
    const link = linkOfElement(step);
    const move = new Matrix4();
    for (const primitive of parts.primitives) primitive.move = move;
    const label = {
      element: labelOf(step, signal),
      point: new Vector3(),
      way: { x: 0, y: 0.2 },
      shown: 0,
      covered: false,
    };
    return { index, parts, drawing, move, link, label, scale: 1, x: 0, y: 0, lid: 0 };
  });
  const labels = createLabels(
    context,
    dolls.map(({ label }) => label),
    view.camera,
  );
  const linkOf = (primitive: Primitive) =>
    dolls.find(({ parts }) => parts.primitives.includes(primitive))?.link;
  const point = watchPointer(
    context,
    view.camera,
    createCaster(copies.flatMap(({ primitives }) => primitives)),
    linkOf,
  );
  const rig = createCameraRig(context, view);
  const { shadow = 1 } = values;
  const moveShadow = shadow > 0 ? addGroundShadow(view, batches[0] as Batches, signal) : undefined;
  addOverlay(context, view, { adaptOverride: batches[0]?.adaptOverride });
  const way = getComputedStyle(element).direction === 'rtl' ? -1 : 1;
  const shot = createShot();
  const whole = new Sphere();
  const caption = context.stage.querySelector('figcaption');
  let measuredFor: Layout | undefined;
  /** The share of the stage's height that a caption at its top takes, and the dolls leave free. */
  let captionShare = 0;
  let reach = 0;
  let changed = false;

  function pose(position: number) {
    reach = choreograph(dolls, values.shrink ?? DEFAULT_SHRINK, position);
    for (const { index, parts, drawing, move, label, scale, x, y, lid: lift } of dolls) {
      move.makeScale(scale, scale, scale);
      move.setPosition(way * x * size.x - foot.x * scale, y * size.y - foot.y * scale, -foot.z * scale);
      for (const at of lid) parts.primitives[at]?.offset.setY(lift * size.y);
      parts.place(parts.primitives);
      const looks = position > index - 1 ? shown : shutIn;
      drawing.show(looks, looks, 0);
      batches[index]?.update();
      label.point.set(way * x * size.x, y * size.y, (size.z * scale) / 2);
      label.shown = clamp((position - index + 0.25) / 0.2);
    }
    whole.center.set((way * (reach - 0.5) * size.x) / 2, size.y * 0.75, 0);
    whole.radius = Math.hypot((reach + 0.5) * size.x, size.y * 3, size.z) / 2;
    moveShadow?.(whole, 0, position, shadow);
  }

  /** Fits the row, and the room above it that an open lid takes, as it is seen from the shot's angles. */
  function shoot(aspect: number) {
    const { azimuth, polar } = aspect < 1 ? NARROW : WIDE;
    const length = (reach - 0.5) * size.x;
    const across = length * Math.cos(azimuth) + size.x;
    const up = (length * Math.sin(azimuth) + size.z) * Math.cos(polar) + size.y * 2.2 * Math.sin(polar);
    const seenHeight = MARGIN * Math.max(up / (1 - captionShare), across / aspect);
    shot.distance = seenHeight / 2 / Math.tan(DEFAULT_FOV / 2) + size.z / 2;
    for (const { label } of dolls) label.way.x = aspect < 1 ? -0.3 * way : 0;
    shot.target.copy(whole.center);
    shot.target.y += (seenHeight * captionShare) / 2 / Math.sin(polar);
    shot.azimuth = way * azimuth;
    shot.polar = polar;
    return shot;
  }

  return {
    ambient: rig.ambient,
    pending: labels.pending,
    update(frame) {
      if (caption && frame.layout !== measuredFor) {
        const share =
          ((caption.offsetTop + caption.offsetHeight) * frame.layout.scale) / frame.layout.stage.height;
        captionShare = share < 0.5 ? share : 0;
        measuredFor = frame.layout;
      }
      changed = rig.advance(frame) || frame.moved;
      if (frame.moved) pose(frame.position);
      if (changed) rig.show(shoot(view.camera.aspect), whole, frame);
      point(frame);
      return changed;
    },
    afterDraw: (frame) => labels.update(frame, changed),
  };
}
