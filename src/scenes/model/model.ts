import type { Model } from '../../assets/model.ts';
import { createPace } from '../../common/time-slices.ts';
import { checkNames } from '../../markup/check-names.ts';
import { uses } from '../../markup/story.ts';
import { hullOf } from '../../model/bounding-points.ts';
import { createCamera } from '../../model/camera-rig.ts';
import { aim, createShot } from '../../model/framing.ts';
import { createBody } from '../../model/parts.ts';
import { watchPointer } from '../../model/picking.ts';
import { createCaster } from '../../model/raycast.ts';
import { addGroundShadow } from '../../render/ground-shadow.ts';
import type { View } from '../../render/view.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Player, SceneContext } from '../kind.ts';
import { createCoats } from './appearance.ts';
import { createExplosion } from './explode.ts';
import { type Place, placeOfStep } from './place.ts';
import { createPoses } from './poses.ts';
import { watchShape } from './shape.ts';
import { createShots } from './shots.ts';

/** The `model` scene. */
export async function playModel(context: SceneContext, view: View, model: Model): Promise<Player> {
  const { markup, values, signal } = context;
  const [animating, cutting, anchoring] = await Promise.all([
    uses(markup, 'clip', 'play') ? context.script(import('./clips.ts')) : undefined,
    uses(markup, 'cut') ? context.script(import('./cut.ts')) : undefined,
    uses(markup, 'anchor') ? context.script(import('./anchors.ts')) : undefined,
  ]);
  signal.throwIfAborted();
  for (const mistake of checkNames(markup, model.outline)) context.report(mistake);

  const pace = createPace(signal);
  for (const { object } of model.surfaces) {
    hullOf(object.geometry);
    await pace();
  }
  const body = createBody(model);
  const explosion = createExplosion(body);
  const planClips = animating?.createClips(model);
  await pace();
  const cut = cutting?.createCut(body, view.scene);
  const planCoats = createCoats(body, view.scene, cut?.clippingPlanes ?? null);
  const caster = createCaster(body.sheets, cut?.activePlane);
  // Labels cast rays in every frame.
  if (anchoring) await caster.prepare(pace);
  const anchors = anchoring?.createAnchors(context, body, view.camera, caster);
  const point = watchPointer(context, view.camera, caster, (sheet) => anchors?.linkOf(sheet));
  const camera = createCamera(context, view);
  const moveShadow = values.shadow === 0 ? undefined : addGroundShadow(view, values.shadow ?? 1, signal);
  const shot = createShot();

  async function plan(variant: Frame['variant']) {
    const steps = markup.steps.length > 0 ? markup.steps.map((step) => step.values[variant]) : [{}];
    const poses = createPoses(body, steps, planClips?.(steps), explosion);
    await pace();
    const dress = planCoats(steps);
    await pace();
    const slice = cut?.plan(steps, poses.envelopes);
    return {
      steps,
      poses,
      shoot: createShots(body, steps, poses),
      pose(place: Place, seconds: number) {
        poses.pose(place, seconds);
        dress(place);
        slice?.(place);
      },
    };
  }
  const desktop = await plan('desktop');
  const isSame = markup.steps.every(
    (step) => JSON.stringify(step.values.desktop) === JSON.stringify(step.values.mobile),
  );
  const plans = { desktop, mobile: isSame ? desktop : await plan('mobile') };
  const hasChanged = watchShape(body);

  let shown: Frame['variant'] | undefined;
  let changed = false;

  function choosePoints(variant: Frame['variant']) {
    const { steps, poses, shoot, pose } = plans[variant];
    shown = variant;
    anchors?.choosePoints(variant, (step) => {
      const place = placeOfStep(step, steps.length);
      pose(place, 0);
      aim(view, shoot(place, view.camera.aspect, shot), poses.whole);
    });
  }

  return {
    ambient: camera.ambient || uses(markup, 'play'),
    pending: anchors?.pending,

    update(frame) {
      if (shown !== frame.variant) choosePoints(frame.variant);
      const { poses, shoot, pose } = plans[frame.variant];
      const { aspect } = view.camera;
      const playing = frame.delta > 0 && (poses.playsAt(frame.from) || poses.playsAt(frame.to));
      changed = camera.advance(frame) || frame.moved || playing;
      if (frame.moved || playing) {
        pose(frame, frame.time);
        if (moveShadow && hasChanged()) moveShadow(poses.whole.center, poses.whole.radius, poses.floor);
      }
      if (changed) {
        camera.show(shoot(frame, aspect, shot), poses.whole, frame);
        anchors?.follow(frame, poses.whole.radius, shot.distance);
      }
      point(frame);
      return changed;
    },

    afterDraw: (frame) => anchors?.update(frame, changed),
  };
}
