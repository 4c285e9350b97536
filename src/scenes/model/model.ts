import type { Model } from '../../assets/model.ts';
import { checkNames } from '../../markup/check-names.ts';
import { addGroundShadow } from '../../stage/ground-shadow.ts';
import type { View } from '../../stage/view.ts';
import { createBody } from '../body/body.ts';
import { createCamera } from '../body/camera.ts';
import { aim, createShot } from '../body/framing.ts';
import { watchPointer } from '../body/pointing.ts';
import { createCaster } from '../body/raycast.ts';
import type { Frame, Player, SceneContext } from '../kind.ts';
import { createCoats } from './coats.ts';
import { createExplosion } from './explode.ts';
import { createPoses, type Place, placeOfStep } from './poses.ts';
import { watchShape } from './shape.ts';
import { createShots } from './shots.ts';

/** The `model` scene. */
export async function playModel(context: SceneContext, view: View, model: Model): Promise<Player> {
  const { markup, values, signal } = context;
  const uses = (name: string) => markup.written.some(({ attribute }) => attribute.startsWith(`data-${name}`));
  const [animating, cutting, anchoring] = await Promise.all([
    uses('clip') || uses('play') ? import('./clips.ts') : undefined,
    uses('cut') ? import('./cut.ts') : undefined,
    uses('anchor') ? import('./anchors.ts') : undefined,
  ]);
  signal.throwIfAborted();
  for (const mistake of checkNames(markup, model.outline)) context.report(mistake);

  const body = createBody(model);
  const explosion = createExplosion(body);
  const planClips = animating?.createClips(model);
  const cut = cutting?.createCut(body, view.scene);
  const planCoats = createCoats(body, view.scene, cut?.clippingPlanes ?? null);
  const caster = createCaster(body.sheets, cut?.activePlane);
  const anchors = anchoring?.createAnchors(context, body, view.camera, caster);
  const point = watchPointer(context, view.camera, caster, (sheet) => anchors?.linkOf(sheet));
  const camera = createCamera(context, view);
  const moveShadow = values.shadow === 0 ? undefined : addGroundShadow(view, values.shadow ?? 1, signal);
  const shot = createShot();

  function plan(variant: Frame['variant']) {
    const steps = markup.steps.length > 0 ? markup.steps.map((step) => step.values[variant]) : [{}];
    const poses = createPoses(body, steps, planClips?.(steps), explosion);
    const dress = planCoats(steps);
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
  const desktop = plan('desktop');
  const isSame = markup.steps.every(
    (step) => JSON.stringify(step.values.desktop) === JSON.stringify(step.values.mobile),
  );
  const plans = { desktop, mobile: isSame ? desktop : plan('mobile') };
  const hasChanged = watchShape(body);

  let shown: Frame['variant'] | undefined;
  let changed = false;

  return {
    ambient: camera.ambient || uses('play'),
    pending: anchors?.pending,

    update(frame) {
      const { steps, poses, shoot, pose } = plans[frame.variant];
      const { aspect } = view.camera;
      if (shown !== frame.variant) {
        shown = frame.variant;
        anchors?.choosePoints(shown, (step) => {
          const place = placeOfStep(step, steps.length);
          pose(place, 0);
          aim(view, shoot(place, aspect, shot), poses.whole);
        });
      }
      const playing = frame.delta > 0 && (poses.playsAt(frame.from) || poses.playsAt(frame.to));
      changed = camera.advance(frame) || frame.moved || playing;
      if (frame.moved || playing) {
        pose(frame, frame.time);
        if (hasChanged()) moveShadow?.(poses.whole.center, poses.whole.radius, poses.floor);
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
