import fc from 'fast-check';
import { BoxGeometry, Group, Mesh } from 'three';
import { expect, test } from 'vitest';
import { FEATURES, withFeatures } from '../../../src/scenes/model/features.ts';
import { parseStep, playScene } from '../../support/model-scene.ts';

const boxes = () =>
  new Group().add(
    ...['A', 'B'].map((name, at) => Object.assign(new Mesh(new BoxGeometry()), { name }).translateX(2 * at)),
  );
const stateOf = ({ parts, view }) => [
  ...parts.primitives.flatMap(({ matrix, appearance }) => [...matrix.elements, appearance.opacity]),
  ...view.camera.matrixWorld.elements,
];
const distance = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));

test('hooks run phase by phase, and a feature starts only in a scene that has its attribute', async () => {
  const calls = [];
  const phases = [
    'plan',
    'prepare',
    'advance',
    'measure',
    'pose',
    'afterPose',
    'shot',
    'camera',
    'beforeDraw',
  ];
  const setup = () => Object.fromEntries(phases.map((phase) => [phase, () => void calls.push(phase)]));
  const features = [{ attributes: { own: { parse: Number } }, setup }];
  const player = await playScene(boxes(), [{}], { features });
  player.show(0);
  expect(calls).toEqual([]);
  await player.change([{ own: 1 }], false);
  expect([...new Set(calls.splice(0))]).toEqual(['plan', 'prepare', 'pose']);
  player.show(0);
  expect([...new Set(calls)]).toEqual(phases.slice(2));
});

test('looks and envelopes are cached by the attributes that their features declare, and by no others', async () => {
  const looked = [];
  const feature = {
    attributes: { own: { parse: Number } },
    setup: () => ({ look: ({ index }) => void looked.push(index), pose() {} }),
  };
  const steps = [
    { own: 1 },
    { own: 1, roll: 1 },
    { own: 2 },
    { own: 2, hide: 'A' },
    { own: 2, explode: { amount: 1 } },
  ];
  const { model } = await playScene(boxes(), steps, { features: [feature] });
  const envelopes = model.blends.steps.map(model.poses.envelopeOf);
  expect([looked, envelopes.map((each) => envelopes.indexOf(each))]).toEqual([
    [0, 2, 3],
    [0, 0, 2, 2, 4],
  ]);
});

test("a built-in feature gives way to an author's that declares one of its attributes", () => {
  const own = { attributes: { scale: { parse: Number } }, setup: () => ({}) };
  const all = withFeatures({ own });
  expect([all.includes(FEATURES.scale), all.includes(FEATURES.moves), all.at(-1)]).toEqual([
    false,
    true,
    own,
  ]);
});

test('wherever the page stands, a change begins at the old picture, never jumps, and ends at the new one', async () => {
  const optional = (...texts) => fc.constantFrom(...texts);
  const step = fc.record(
    {
      orbit: optional('0 90', '60 40 150%'),
      focus: optional('A', 'B'),
      explode: optional('0.5', '1 x'),
      move: optional('A: 0 1 0', 'B: 0 0 1'),
      turn: optional('A: z 90'),
      scale: optional('A: 0.5', 'B: 2'),
      hide: optional('A'),
    },
    { requiredKeys: [] },
  );
  const story = fc.array(step.map(parseStep), { minLength: 3, maxLength: 3 });
  const FRAMES = 200;
  const property = fc.asyncProperty(
    story,
    story,
    fc.integer({ min: 0, max: 8 }),
    async (before, after, quarters) => {
      const position = quarters / 4;
      const player = await playScene(boxes(), before);
      let last = stateOf(player.show(position));
      await player.change(after);
      for (let frame = 0; frame <= FRAMES; frame++) {
        const now = stateOf(player.show(position, { seconds: 0.5 / FRAMES }));
        expect(distance(now, last)).toBeLessThan(0.4);
        last = now;
      }
      expect(distance(last, stateOf((await playScene(boxes(), after)).show(position)))).toBeLessThan(1e-9);
      expect(player.pending()).toBe(false);
    },
  );
  await fc.assert(property, { seed: 21, numRuns: 60 });
});
