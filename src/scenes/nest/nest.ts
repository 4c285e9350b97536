import { MathUtils, Sphere, Vector3 } from 'three';
import type { Model } from '../../assets/model.ts';
import { linkOfElement } from '../../common/dom.ts';
import { clamp } from '../../common/math.ts';
import { checkNames } from '../../markup/check-names.ts';
import { cloudOf } from '../../model/bounds.ts';
import { createCamera } from '../../model/camera-rig.ts';
import { createShot, USUAL_FOV } from '../../model/framing.ts';
import { createLabels } from '../../model/labels/labels.ts';
import { type Body, createBody, type Sheet, twinOf } from '../../model/parts.ts';
import { watchPointer } from '../../model/picking.ts';
import { createCaster } from '../../model/raycast.ts';
import { addGroundShadow, CASTER_LAYER } from '../../render/ground-shadow.ts';
import type { View } from '../../render/view.ts';
import type { Layout } from '../../scroll/layout.ts';
import type { Player, SceneContext } from '../kind.ts';
import { Refusal } from '../refusal.ts';
import { choreograph } from './choreography.ts';
import { labelOf } from './label.ts';
import { NO_LINKS, ONE_PART } from './needs.ts';

const USUAL_SHRINK = 0.82;
const WIDE = { azimuth: 0, polar: MathUtils.degToRad(68) };
/** On a narrow stage the row is seen from its small end, so that it runs up the screen. */
const NARROW = { azimuth: MathUtils.degToRad(68), polar: MathUtils.degToRad(48) };
const MARGIN = 1.2;

/** The sheets that `data-lid` names; else those called a lid or a top; else the highest part. */
function findLid(body: Body, name: string | undefined): Sheet[] {
  const named = [name, '*Lid*, *lid*, *Top*, *top*'].map((each) => body.select(each).sheets);
  const height = (sheet: Sheet) => cloudOf([sheet]).sphere().center.y;
  const highest = body.sheets.reduce((a, b) => (height(b) > height(a) ? b : a));
  const candidates = [...named, body.sheets.filter(({ part }) => part === highest.part)];
  return candidates.find(({ length }) => length > 0 && length < body.sheets.length) ?? [];
}

/** The `nest` scene: a menu of nested dolls, one for each link. */
export function playNest(context: SceneContext, view: View, models: Model[]): Player {
  const { markup, values, signal, element } = context;
  const refuse = (problem: string) =>
    new Refusal({
      element,
      attribute: 'data-scene',
      code: 'bad-value',
      message: `${markup.where}: ${problem}`,
    });
  const bodies = models.map(createBody);
  const [first] = bodies;
  if (!first) throw refuse(NO_LINKS);
  for (const mistake of checkNames(markup, first.model.outline)) context.report(mistake);
  const lid = findLid(first, values.lid).map((sheet) => first.sheets.indexOf(sheet));
  if (lid.length === 0) throw refuse(ONE_PART);

  const bounds = cloudOf(first.sheets).box();
  const size = bounds.getSize(new Vector3());
  const foot = bounds.getCenter(new Vector3()).setY(bounds.min.y);
  const dolls = bodies.map((body, index) => {
    const { element: step } = markup.steps[index] as (typeof markup.steps)[number];
    const twins = body.sheets.map((sheet) => twinOf(sheet, sheet.object.material));
    for (const twin of twins) twin.layers.enable(CASTER_LAYER);
    view.scene.add(...twins);
    const link = linkOfElement(step);
    const { position, scale } = body.model.scene;
    const rest = { position: position.clone(), scale: scale.clone() };
    const label = {
      element: labelOf(step, signal),
      point: new Vector3(),
      way: { x: 0, y: 0.2 },
      shown: 0,
      covered: false,
    };
    return { index, body, twins, rest, link, label, scale: 1, x: 0, y: 0, lid: 0 };
  });
  const labels = createLabels(
    context,
    dolls.map(({ label }) => label),
    view.camera,
  );
  const linkOf = (sheet: Sheet) => dolls.find(({ body }) => body.sheets.includes(sheet))?.link;
  const point = watchPointer(
    context,
    view.camera,
    createCaster(bodies.flatMap(({ sheets }) => sheets)),
    linkOf,
  );
  const camera = createCamera(context, view);
  const moveShadow = values.shadow === 0 ? undefined : addGroundShadow(view, values.shadow ?? 1, signal);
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
    reach = choreograph(dolls, values.shrink ?? USUAL_SHRINK, position);
    for (const { index, body, twins, rest, label, scale, x, y, lid: lift } of dolls) {
      const { scene } = body.model;
      scene.scale.copy(rest.scale).multiplyScalar(scale);
      scene.position.subVectors(rest.position, foot).multiplyScalar(scale);
      scene.position.x += way * x * size.x;
      scene.position.y += y * size.y;
      for (const sheet of lid) body.sheets[sheet]?.offset.setY(lift * size.y);
      body.place();
      // A doll that is still shut in is neither drawn nor picked.
      const out = position > index - 1;
      for (const twin of twins) twin.visible = out;
      for (const sheet of body.sheets) sheet.opacity = Number(out);
      label.point.set(way * x * size.x, y * size.y, (size.z * scale) / 2);
      label.shown = clamp((position - index + 0.25) / 0.2);
    }
    whole.center.set((way * (reach - 0.5) * size.x) / 2, size.y * 0.75, 0);
    whole.radius = Math.hypot((reach + 0.5) * size.x, size.y * 3, size.z) / 2;
    moveShadow?.(whole.center, whole.radius, 0);
  }

  /** Fits the row, and the room above it that an open lid takes, as it is seen from the shot's angles. */
  function shoot(aspect: number) {
    const { azimuth, polar } = aspect < 1 ? NARROW : WIDE;
    const length = (reach - 0.5) * size.x;
    const across = length * Math.cos(azimuth) + size.x;
    const up = (length * Math.sin(azimuth) + size.z) * Math.cos(polar) + size.y * 2.2 * Math.sin(polar);
    const seenHeight = MARGIN * Math.max(up / (1 - captionShare), across / aspect);
    shot.distance = seenHeight / 2 / Math.tan(USUAL_FOV / 2) + size.z / 2;
    for (const { label } of dolls) label.way.x = aspect < 1 ? -0.3 * way : 0;
    shot.target.copy(whole.center);
    shot.target.y += (seenHeight * captionShare) / 2 / Math.sin(polar);
    shot.azimuth = way * azimuth;
    shot.polar = polar;
    return shot;
  }

  return {
    ambient: camera.ambient,
    pending: labels.pending,
    update(frame) {
      if (caption && frame.layout !== measuredFor) {
        const share =
          ((caption.offsetTop + caption.offsetHeight) * frame.layout.scale) / frame.layout.stage.height;
        captionShare = share < 0.5 ? share : 0;
        measuredFor = frame.layout;
      }
      changed = camera.advance(frame) || frame.moved;
      if (frame.moved) pose(frame.position);
      if (changed) camera.show(shoot(view.camera.aspect), whole, frame);
      point(frame);
      return changed;
    },
    afterDraw: (frame) => labels.update(frame, changed),
  };
}
