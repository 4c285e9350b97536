import type { PerspectiveCamera, Plane } from 'three';
import { metresPerUnit } from '../../assets/file-space.ts';
import type { Model } from '../../assets/model.ts';
import { clamp } from '../../common/math.ts';
import { createPace } from '../../common/time-slices.ts';
import { checkLengths } from '../../markup/check-lengths.ts';
import { checkNames } from '../../markup/check-names.ts';
import type { Adjustable } from '../../markup/grammar.ts';
import { uses } from '../../markup/story.ts';
import { addOverlay } from '../../model/add-overlay.ts';
import { createBatches } from '../../model/batches/batches.ts';
import { createCameraRig } from '../../model/camera-rig.ts';
import { watchDetail } from '../../model/detail-changes.ts';
import { createDrawing, type Looks } from '../../model/drawing.ts';
import { aim, createShot } from '../../model/framing.ts';
import { addGroundShadow } from '../../model/ground-shadow.ts';
import { createParts, type Parts } from '../../model/parts.ts';
import { watchPointer } from '../../model/picking.ts';
import { createCaster } from '../../model/raycast.ts';
import type { View } from '../../render/view.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Player, SceneContext } from '../kind.ts';
import { createLooks } from './appearance.ts';
import { type Place, placeOfStep } from './between-steps.ts';
import { createExplosion } from './explode.ts';
import { loadModules } from './modules.ts';
import { createPoses } from './poses.ts';
import { createShots } from './shots.ts';

type Variant = Frame['variant'];

/** What the viewfinder needs to tell which spot of the model lies under a click. */
export interface Showing {
  parts: Parts;
  camera: PerspectiveCamera;
  cut?(): Plane | undefined;
}

/** The `model` scene. It wires the attributes' modules together: first what poses the parts, then what draws them. */
export async function playModel(
  given: SceneContext,
  view: View,
  model: Model,
): Promise<Player & { showing: Showing }> {
  const { markup, values, signal } = given;
  const modules = await loadModules(given);
  signal.throwIfAborted();
  /** Something other than the scroll has changed the picture. */
  let isStale = false;
  const context = {
    ...given,
    invalidate() {
      isStale = true;
    },
  };
  const metres = metresPerUnit(model.fileSpace, values['file-unit']);
  const lengthMistakes = checkLengths(markup, metres, ({ textContent }) => textContent);
  for (const mistake of [...checkNames(markup, model.outline), ...lengthMistakes]) context.report(mistake);

  const stepsFor = (variant: Variant) =>
    markup.steps.length > 0 ? markup.steps.map((step) => step.values[variant]) : [{}];
  const handled = () => {
    view.handled = true;
  };
  const hand = modules.adjust?.createAdjustments(markup.steps, handled, signal);
  const allSteps = [stepsFor('desktop'), stepsFor('mobile')].flatMap((steps) => [
    ...steps,
    ...(hand?.variationsOf(steps) ?? []),
  ]);
  const pace = createPace(signal);

  // These measure the model while it is at rest.
  const parts = await createParts(model, pace, modules.clips?.cloneAnimated(model, signal));
  const explosion = createExplosion(parts, allSteps, modules.pieces?.offsetsOfPieces);
  const moves = modules.moves?.createMoves(parts, allSteps, metres);
  const regions = modules.regions?.createRegions(parts, allSteps);
  const dimensions = modules.dimensions?.createDimensions(context, parts, view.camera, metres);
  const placeLights = modules.lights?.createLights(parts, view.scene, values);
  const planClips = modules.clips?.createClips(parts);

  const tint = modules.tint?.createTint(context);
  const looks = createLooks(parts, tint?.colorOf);
  for (const step of allSteps) {
    looks.of(step);
    await pace();
  }
  const batches = await createBatches(parts, looks.all(), view, context);
  const cut = await modules.cut?.createCut(parts, batches, view.scene, pace);
  const clippingPlanes = cut?.clippingPlanes ?? null;
  const effects = [tint, regions].flatMap((each) => each?.effect ?? []);
  const drawing = createDrawing(
    parts,
    batches,
    { scene: view.scene, clippingPlanes, effects },
    uses(markup, 'highlight', 'hide'),
  );
  const moveShadow =
    values.shadow === 0
      ? undefined
      : addGroundShadow(view, batches, values.shadow ?? 1, signal, clippingPlanes);
  const highlights = looks.all().some(({ emphasis }) => emphasis === 'lit');
  addOverlay(context, view, { clippingPlanes, highlights, adaptOverride: batches.adaptOverride });

  const caster = createCaster(parts.primitives, cut?.activePlane);
  // Labels cast rays in every frame.
  if (uses(markup, 'anchor')) await caster.prepare(pace);
  const anchors = modules.anchors?.createAnchors(context, parts, view.camera, caster, dimensions);
  const point = watchPointer(context, view.camera, caster, (primitive) => anchors?.linkOf(primitive));
  const rig = createCameraRig(context, view);
  const shot = createShot();
  const hasSharpened = watchDetail(parts);

  /** The scene on one side of the breakpoint. */
  async function createPlan(variant: Variant) {
    const steps = stepsFor(variant);
    await pace();
    const clips = planClips?.(steps);
    const poses = createPoses(
      parts,
      steps,
      { clips, moves, explosion },
      (step) => hand?.has(step, 'time') ?? false,
    );
    const hasLabels = (step: number) =>
      Boolean(markup.steps[step]?.anchors.length || markup.steps[step]?.dimensions.length);
    const tight = modules['tight-fit']?.createTightFit(parts, steps, poses, {
      hasLabels,
      movesCut: (step) => hand?.has(step, 'cut') ?? false,
      activeCut: cut?.activePlane,
      spins: Boolean(markup.values[variant].spin),
    });
    const stepLooks = steps.map(looks.of);
    return {
      steps,
      told: [...steps],
      poses,
      shoot: createShots(parts, steps, poses, tight),
      timeAt: (step: number) => clips?.shareAt(step) ?? 0,

      replan(step: number, adjusts: Adjustable) {
        stepLooks[step] = looks.of(steps[step] ?? {});
        if (adjusts === 'explode') poses.remeasure(step);
      },

      pose(place: Place, seconds: number) {
        const { from, to, held } = place;
        tight?.prepare(from, view.camera.aspect);
        tight?.prepare(to, view.camera.aspect);
        poses.pose(place, seconds);
        drawing.show(stepLooks[from] as Looks, stepLooks[to] as Looks, clamp(held?.variant ?? place.t));
        placeLights?.();
        cut?.show(steps, poses.envelopes, place, parts.version + drawing.version);
      },
    };
  }
  const desktop = await createPlan('desktop');
  const describe = (variant: Variant) => JSON.stringify([stepsFor(variant), markup.values[variant].spin]);
  const plans = {
    desktop,
    mobile: describe('desktop') === describe('mobile') ? desktop : await createPlan('mobile'),
  };

  let shown: Variant | undefined;
  let changed = false;

  function choosePoints(variant: Variant) {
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
    showing: { parts, camera: view.camera, cut: cut?.activePlane },

    update(frame) {
      if (isStale) drawing.invalidate();
      frame.moved = hasSharpened() || isStale || frame.moved;
      isStale = false;
      if (shown !== frame.variant) choosePoints(frame.variant);
      const plan = plans[frame.variant];
      const { steps, poses, shoot, pose } = plan;
      const place = hand?.advance(frame, plan) ?? frame;
      const playing =
        (frame.delta > 0 || Boolean(hand?.isPlaying)) &&
        (poses.playsAt(frame.from) || poses.playsAt(frame.to));
      changed = rig.advance(frame) || frame.moved || playing;
      if (frame.moved || playing) {
        pose(place, hand?.seconds ?? frame.time);
        moveShadow?.(poses.whole, poses.floor, parts.version + drawing.version + (cut?.version() ?? 0));
      }
      if (changed) {
        rig.show(shoot(place, view.camera.aspect, shot), poses.whole, frame);
        regions?.follow(steps, place, view.camera);
        anchors?.follow(frame, poses.whole.radius, shot.distance);
      }
      point(frame);
      return changed;
    },

    afterDraw: (frame) => anchors?.update(frame, changed),
  };
}
