import { DirectionalLight, type Group, MathUtils } from 'three';
import { clamp } from '../../common/math.ts';
import { createYield } from '../../common/time-slices.ts';
import type { Shape } from '../../markup/grammar.ts';
import { type Step, uses } from '../../markup/story.ts';
import { addOverlay } from '../../model/add-overlay.ts';
import { unknownColors } from '../../model/css-color.ts';
import { createParallax } from '../../model/parallax.ts';
import type { View } from '../../render/view.ts';
import type { Layout } from '../../scroll/layout.ts';
import type { Player, SceneContext } from '../kind.ts';
import { createCards } from './card.ts';
import { createColors } from './colors.ts';
import { createMotion } from './motion.ts';
import { createObjectFactory } from './objects.ts';
import { createParticles } from './particles.ts';

const CAMERA_DISTANCE = 6;
const DEFAULT_SHAPES: Shape[] = ['torus', 'cone', 'knot'];
const PARTICLES_A_STEP = 90;
/** The parallax at strength 1, as a share of the stage's height. */
const PARALLAX = 0.05;

/** The `backdrop` scene: an object beside each step, among particles. Objects keep their place on the page. */
export async function playBackdrop(context: SceneContext, view: View): Promise<Player> {
  const { markup, values, element, signal } = context;
  for (const mistake of unknownColors(markup, 'color')) context.report(mistake);
  const colorOf = createColors(context);
  const color = colorOf(element, values.color ?? 'currentColor');
  const isToon = values.materials !== 'own';
  const factory = createObjectFactory(isToon, async (parts) =>
    (await context.script(import('./glass.ts'))).replaceGlass(parts, view, context),
  );
  const cards = createCards(context);
  const flat = new Set<Group>();
  const clocks: ((seconds: number) => void)[] = [];

  async function loadModel(step: Step<HTMLElement>, src: string, format: string | undefined) {
    const [model, posing] = await Promise.all([
      context.load('model', src, { format }),
      uses(markup, 'hide', 'play') ? context.script(import('./pose.ts')) : undefined,
    ]);
    if (posing) clocks.push(posing.poseModel(model, step, context));
    return model;
  }

  async function make(step: Step<HTMLElement>, index: number): Promise<Group> {
    const { src, format, text, shape, color: own } = step.values[context.breakpoint];
    const tint = own ? colorOf(step.element, own) : undefined;
    try {
      const card = src && (await cards.make(src, format));
      if (card) {
        flat.add(card);
        return card;
      }
      if (src)
        return factory.fromModel(await loadModel(step, src, format), tint, createYield(context.signal));
      if (text)
        return factory.fromGeometry(
          await (await context.script(import('./text.ts'))).extrudeText(text, step.element, context),
          tint ?? color,
        );
    } catch (error) {
      signal.throwIfAborted();
      context.report(error as Error);
    }
    return factory.fromShape(
      shape ?? DEFAULT_SHAPES[index % DEFAULT_SHAPES.length] ?? 'torus',
      tint ?? color,
    );
  }

  const made = await Promise.all(markup.steps.map(make));
  signal.throwIfAborted();
  const objects = made.map((group, index) => {
    const { src, text, orbit } = markup.steps[index]?.values[context.breakpoint] ?? {};
    const isFlat = (text && !src) || flat.has(group);
    const own = src && !isFlat ? orbit : undefined;
    const manner = isFlat ? 'flat' : src ? 'model' : 'shape';
    return { group, size: 1 / (own?.zoom ?? 1), ...createMotion(group, manner, index, own) };
  });
  const count = values.particles ?? PARTICLES_A_STEP * Math.max(1, objects.length);
  const particles = createParticles(count, color, CAMERA_DISTANCE);
  const sun = new DirectionalLight(0xffffff, Math.PI);
  sun.position.set(0.6, 0.9, 1);
  view.scene.add(...(isToon ? [sun] : []), ...made, ...(count > 0 ? [particles.points] : []));
  view.camera.position.z = CAMERA_DISTANCE;
  if (!isToon) addOverlay(context, view, {});

  const seenHeight = 2 * CAMERA_DISTANCE * Math.tan(MathUtils.degToRad(view.camera.fov) / 2);
  const parallax = createParallax();
  let arrangedFor: Layout | undefined;
  let current = -1;

  /** Each object takes the half of the stage that its text leaves free, or the room above a text that leaves none. */
  function arrange({ stage, steps, pinStart, pinEnd }: Layout) {
    const unit = seenHeight / stage.height;
    steps.forEach(({ textTop, textBottom, left, width }, index) => {
      const beside = width < stage.width * 0.75;
      const side = left + width / 2 > stage.left + stage.width / 2 ? -1 : 1;
      const radius = beside
        ? Math.min(stage.width * 0.19, stage.height * 0.33)
        : Math.min(stage.width * 0.38, stage.height * 0.19);
      const x = beside ? side * stage.width * 0.23 : 0;
      const y = beside ? (textTop + textBottom) / 2 : textTop - stage.height * 0.245;
      made[index]?.position.set(x * unit, (pinStart + stage.top + stage.height / 2 - y) * unit, 0);
      made[index]?.scale.setScalar(radius * unit * (objects[index]?.size ?? 1));
    });
    particles.span.splice(0, 3, (stage.width * unit) / 2, seenHeight / 2, (pinEnd - pinStart) * unit);
  }

  return {
    ambient: true,
    afterDraw: cards.update,
    update(frame) {
      const { layout, time } = frame;
      if (layout !== arrangedFor) arrange(layout);
      arrangedFor = layout;
      const travelled = clamp(frame.scroll, layout.pinStart, layout.pinEnd) - layout.pinStart;
      const y = (-travelled * seenHeight) / layout.stage.height;
      const scrolled = view.cameraGroup.position.y !== y;
      view.cameraGroup.position.y = y;
      const followed = parallax.follow(frame);
      const reach = (markup.values[frame.breakpoint].parallax ?? 1) * PARALLAX * seenHeight;
      view.parallax.position.set(parallax.x * reach, parallax.y * reach, 0);

      const step = Math.round(frame.position);
      if (step !== current && current >= 0 && frame.delta > 0) objects[step]?.spin(time);
      current = step;
      for (const object of objects) {
        object.turn(time);
        // A model's meshes are never culled one by one, since skins and morphs leave their bounds.
        object.group.visible =
          Math.abs(object.group.position.y - y) < seenHeight * 0.7 + 1.25 * object.group.scale.y;
      }
      for (const setTime of clocks) setTime(time);
      return scrolled || followed || frame.delta > 0;
    },
  };
}
