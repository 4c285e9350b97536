import fc from 'fast-check';
import { AnimationClip, BoxGeometry, Group, Mesh, Sphere, Vector3, VectorKeyframeTrack } from 'three';
import { expect, test } from 'vitest';
import { createShot, eyeOf, mixShots } from '../../../src/model/framing.ts';
import { playScene } from '../../support/model-scene.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const triple = (min, max) => fc.tuple(between(min, max), between(min, max), between(min, max));
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });

const models = fc.record({
  boxes: fc.array(fc.record({ size: triple(0.01, 2), at: triple(-2, 2) }), { minLength: 1, maxLength: 4 }),
  unit: fc.constantFrom(1e-3, 1, 1e3),
  origin: triple(-1e3, 1e3),
});
const step = {
  orbit: fc.record({ azimuth: between(-7, 7), polar: between(0, Math.PI), zoom: fc.constant(1) }),
  fit: optional(fc.constant('tight')),
  fov: optional(between(0.1, 1.5)),
  explode: optional(fc.record({ amount: between(0, 3), axis: optional(fc.constantFrom(0, 1, 2)) })),
  clip: optional(fc.constant('Move')),
  time: optional(fc.record({ value: between(0, 1), unit: fc.constant('share') })),
};
const stepsOf = (more = {}) => fc.array(fc.record({ ...step, ...more }), { minLength: 2, maxLength: 4 });

/** A scene's posing and camera, with no renderer: the function gives the points and the view at a progress. */
async function direct({ boxes, unit, origin }, steps, aspect) {
  const scene = new Group().translateX(origin[0] * unit).translateY(origin[1] * unit);
  scene.scale.setScalar(unit);
  boxes.forEach(({ size, at }, index) => {
    const mesh = Object.assign(new Mesh(new BoxGeometry(...size)), { name: `Box${index}` });
    scene.add(mesh);
    mesh.position.fromArray(at);
  });
  const animations = [
    new AnimationClip('Move', 1, [new VectorKeyframeTrack('Box0.position', [0, 1], [0, 0, 0, 0, 3, 1])]),
  ];
  const { show } = await playScene(scene, steps, { animations, aspect });
  return (progress) => {
    const { parts, view } = show(progress * (steps.length - 1), { progress });
    const points = parts.primitives.flatMap((primitive) =>
      Array.from({ length: primitive.points().length / 3 }, (_, at) =>
        new Vector3()
          .fromArray(primitive.points(), 3 * at)
          .applyMatrix4(primitive.matrix)
          .toArray(),
      ).flat(),
    );
    return { points, camera: view.camera };
  };
}

test('a fitted model lies inside the view, whatever its fit, its units, its origin, its pose and the stage', async () => {
  await fc.assert(
    fc.asyncProperty(
      models,
      stepsOf(),
      between(0.2, 5),
      between(0, 1),
      async (model, steps, aspect, progress) => {
        const { points, camera } = (await direct(model, steps, aspect))(progress);
        for (let at = 0; at < points.length; at += 3) {
          const seen = new Vector3().fromArray(points, at).project(camera);
          expect(Math.max(...seen.toArray().map(Math.abs))).toBeLessThan(1);
        }
      },
    ),
    { seed: 2, numRuns: 150 },
  );
});

test('a pose depends on the position alone', async () => {
  const steps = stepsOf({ focus: optional(fc.constant('Box0')) });
  await fc.assert(
    fc.asyncProperty(
      models,
      steps,
      fc.array(between(0, 1), { maxLength: 6 }),
      between(0, 1),
      async (model, steps, detour, progress) => {
        const wanderer = await direct(model, steps, 1);
        for (const elsewhere of detour) wanderer(elsewhere);
        const [reached, fresh] = [wanderer(progress), (await direct(model, steps, 1))(progress)];
        expect(reached.points).toEqual(fresh.points);
        expect(reached.camera.matrixWorld).toEqual(fresh.camera.matrixWorld);
      },
    ),
    { seed: 3, numRuns: 100 },
  );
});

test('between two shots from outside a model, the camera never enters it', () => {
  const whole = new Sphere(new Vector3(), 1);
  const shots = fc
    .record({
      target: triple(-0.55, 0.55),
      azimuth: between(-4, 4),
      polar: between(0, Math.PI),
      distance: between(0.2, 4),
    })
    .map(({ target, ...rest }) => ({ ...createShot(), ...rest, target: new Vector3(...target) }))
    .filter((shot) => eyeOf(shot, new Vector3()).length() >= 1);
  fc.assert(
    fc.property(shots, shots, between(0, 1), (from, to, t) => {
      expect(eyeOf(mixShots(from, to, t, whole, createShot()), new Vector3()).length()).toBeGreaterThan(
        1 - 1e-6,
      );
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('clips that are scrubbed together share one timeline, and a lone one takes the whole scene', async () => {
  const lengths = { Short: 1, Long: 2, Linked: 4, Lone: 0.5 };
  const names = Object.keys(lengths);
  const scene = new Group().add(...names.map((name) => Object.assign(new Mesh(new BoxGeometry()), { name })));
  const clips = Object.entries(lengths).map(
    ([name, end]) =>
      new AnimationClip(name, end, [
        new VectorKeyframeTrack(`${name}.position`, [0, end], [0, 0, 0, 1, 0, 0]),
      ]),
  );
  const done = async (named, step, progress) => {
    const { show } = await playScene(
      scene,
      named.map((clip) => ({ clip })),
      { animations: clips },
    );
    const { parts } = show(step, { progress });
    return parts.primitives.map(({ matrix }) => matrix.elements[12]);
  };
  expect(await done(['Short, Long'], 0, 0.25)).toEqual([0.5, 0.25, 0, 0]);
  expect(await done(['Short, Long'], 0, 0.5)).toEqual([1, 0.5, 0, 0]);
  expect(await done(['Short, Long', 'Long, Linked'], 0, 0.125)).toEqual([0.5, 0.25, 0, 0]);
  expect(await done(['Short, Long', 'Lone'], 1, 0.5)).toEqual([0, 0, 0, 0.5]);
});
