import type { Model } from '../../assets/model.ts';
import { clamp } from '../../common/math.ts';
import { createPace } from '../../common/time-slices.ts';
import { checkNames } from '../../markup/check-names.ts';
import { uses } from '../../markup/story.ts';
import { createBatches } from '../../model/batches/batches.ts';
import { createCameraRig } from '../../model/camera-rig.ts';
import { watchDetail } from '../../model/detail.ts';
import { createDrawing, type Looks } from '../../model/drawing.ts';
import { aim, createShot } from '../../model/framing.ts';
import { addGroundShadow } from '../../model/ground-shadow.ts';
import { createParts } from '../../model/parts.ts';
import { watchPointer } from '../../model/picking.ts';
import { createCaster } from '../../model/raycast.ts';
import type { View } from '../../render/view.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Player, SceneContext } from '../kind.ts';
import { createLooks } from './appearance.ts';
import { createExplosion } from './explode.ts';
import { type Place, placeOfStep } from './place.ts';
import { createPoses } from './poses.ts';
import { createShots } from './shots.ts';

/** The `model` scene. */
export async function playModel(context: SceneContext, view: View, model: Model): Promise<Player> {
  const { markup, values, signal } = context;
  const [animating, cutting, anchoring, lighting] = await Promise.all([
    uses(markup, 'clip', 'play') ? context.script(import('./clips.ts')) : undefined,
    uses(markup, 'cut') ? context.script(import('./cut.ts')) : undefined,
    uses(markup, 'anchor') ? context.script(import('./anchors.ts')) : undefined,
    values.lights ? context.script(import('./lights.ts')) : undefined,
  ]);
  signal.throwIfAborted();
  for (const mistake of checkNames(markup, model.outline)) context.report(mistake);

  const stepsFor = (variant: Frame['variant']) =>
    markup.steps.length > 0 ? markup.steps.map((step) => step.values[variant]) : [{}];
  const allSteps = [...stepsFor('desktop'), ...stepsFor('mobile')];
  const pace = createPace(signal);
  const parts = await createParts(model, pace, animating?.cloneAnimated(model, signal));
  const explosion = createExplosion(parts, allSteps);
  const placeLights = lighting?.createLights(parts, view.scene, values);
  const planClips = animating?.createClips(parts);
  const looks = createLooks(parts);
  for (const step of allSteps) {
    looks.of(step);
    await pace();
  }
  const batches = await createBatches(parts, looks.all(), context);
  const cut = await cutting?.createCut(parts, batches, view.scene, pace);
  const options = { scene: view.scene, clippingPlanes: cut?.clippingPlanes ?? null };
  const drawing = createDrawing(parts, batches, options, uses(markup, 'highlight', 'hide'));
  const caster = createCaster(parts.primitives, cut?.activePlane);
  // Labels cast rays in every frame.
  if (anchoring) await caster.prepare(pace);
  const anchors = anchoring?.createAnchors(context, parts, view.camera, caster);
  const point = watchPointer(context, view.camera, caster, (primitive) => anchors?.linkOf(primitive));
  const rig = createCameraRig(context, view);
  const moveShadow =
    values.shadow === 0 ? undefined : addGroundShadow(view, batches, values.shadow ?? 1, signal);
  const shot = createShot();
  const hasSharpened = watchDetail(parts);

  async function plan(variant: Frame['variant']) {
    const steps = stepsFor(variant);
    await pace();
    const poses = createPoses(parts, steps, planClips?.(steps), explosion);
    const stepLooks = steps.map(looks.of);
    return {
      steps,
      poses,
      shoot: createShots(parts, steps, poses),
      pose(place: Place, seconds: number) {
        poses.pose(place, seconds);
        drawing.show(stepLooks[place.from] as Looks, stepLooks[place.to] as Looks, clamp(place.t));
        placeLights?.();
        cut?.show(steps, poses.envelopes, place, parts.version + drawing.version);
      },
    };
  }
  const desktop = await plan('desktop');
  const isSame = JSON.stringify(stepsFor('desktop')) === JSON.stringify(stepsFor('mobile'));
  const plans = { desktop, mobile: isSame ? desktop : await plan('mobile') };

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
    ambient: rig.ambient || uses(markup, 'play'),
    pending: anchors?.pending,

    update(frame) {
      if (hasSharpened()) frame.moved = true;
      if (shown !== frame.variant) choosePoints(frame.variant);
      const { poses, shoot, pose } = plans[frame.variant];
      const { aspect } = view.camera;
      const playing = frame.delta > 0 && (poses.playsAt(frame.from) || poses.playsAt(frame.to));
      changed = rig.advance(frame) || frame.moved || playing;
      if (frame.moved || playing) {
        pose(frame, frame.time);
        moveShadow?.(poses.whole, poses.floor, parts.version + drawing.version);
      }
      if (changed) {
        rig.show(shoot(frame, aspect, shot), poses.whole, frame);
        anchors?.follow(frame, poses.whole.radius, shot.distance);
      }
      point(frame);
      return changed;
    },

    afterDraw: (frame) => anchors?.update(frame, changed),
  };
}
