import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { readStory } from '../../../../src/markup/read-story.ts';
import { outlineGltf } from '../../../../src/node/models/gltf-outline.ts';
import { parseGltf } from '../../../../src/node/models/gltf-source.ts';
import { needOf } from '../../../../src/node/optimize/need.ts';
import { STEP_RULES } from '../../../support/model-scene.ts';
import { glbOf } from '../../../support/models.ts';
import { sceneOf } from '../../../support/sites.ts';

const tree = {
  tag: (node) => node.tagName ?? '',
  attributes: (node) => node.attrs ?? [],
  children: (node) => node.childNodes ?? [],
};

// A hall of 128 m, with a crate of 1 m, a mast of 16 m and a balloon that a clip shrinks.
const { json: gltf } = parseGltf(
  await glbOf(
    [
      { name: 'Hall', color: 'grey', size: [128, 128, 128] },
      { name: 'Store', at: [3, 0, 0] },
      { name: 'Crate', color: 'red', parent: 'Store' },
      { name: 'Mast', color: 'yellow', size: [1, 16, 1] },
      { name: 'Balloon', color: 'blue' },
    ],
    {
      clips: [{ name: 'Burst', part: 'Balloon', path: 'scale', values: [1, 1, 1, 0, 0, 0] }],
      cameras: [
        { name: 'Outside', at: [0, 0, 84], fov: Math.PI / 6 },
        { name: 'Inside', at: [0, 0, 9] },
      ],
    },
  ),
  '',
);
const model = { gltf, fileSpace: { up: 'y' }, ...outlineGltf(gltf, 'file:///') };

function needFor(steps, attributes = '', isCustom = false) {
  const { scenes, mistakes } = readStory(parse(sceneOf('m.glb', steps, attributes)), tree, {
    stepRules: STEP_RULES,
  });
  expect(mistakes).toEqual([]);
  return needOf([{ scene: scenes[0], model, isCustom }]);
}

test.each([
  ['', 1],
  ['data-orbit="0deg 90deg 200%"', 1],
  ['data-orbit="0deg 90deg 50%"', 2.8],
  ['data-orbit-mobile="0deg 90deg 50%"', 2.8],
  ['data-focus="Crate"', 128],
  ['data-focus="Store"', 128],
  ['data-focus="red"', 128],
  ['data-position="0 0 84"', 11.3],
  ['data-camera="Outside"', 11.3],
  ['data-target="0 0 -150" data-orbit="0deg 90deg"', 4],
  ['data-clip="Burst"', 2],
  ['data-focus="@9 9 9 2"', 32],
  ['data-focus="Crate@3 0 0 0.25"', 256],
  ['data-focus="@9 9 9"', 5.7],
  ['data-fit="tight" data-orbit="0deg 90deg"', 1],
  ['data-fit="tight" data-hide="Hall" data-orbit="0deg 90deg"', 8],
  ['data-fit="tight" data-hide="Hall" data-orbit="0deg 0deg"', 32],
])('the step <%s> needs %d times the usual detail', (step, magnification) => {
  expect(needFor(['', step, 'data-orbit="9deg 9deg" data-focus="" data-fit=""']).magnification).toBeCloseTo(
    magnification,
    1,
  );
});

test.each([
  'data-orbit="0deg 90deg 10%"',
  'data-position="0 0 9"',
  'data-camera="Inside"',
  'data-position="0 0 84" data-explode="1"',
  'data-focus="Balloon"',
])('the step <%s> may come as close as it likes', (step) => {
  expect(needFor([step]).magnification).toBe(Infinity);
});

test('a step speaks of the upright model', () => {
  const fromAbove = 'data-fit="tight" data-hide="Hall" data-orbit="0deg 0deg"';
  expect(needFor([fromAbove], 'data-up="z"').magnification).toBe(8);
});

test('an author can ask for everything, and a custom kind gets it at once', () => {
  expect(needFor([''], 'data-detail="full"')).toEqual({ magnification: Infinity, detail: 'full' });
  expect(needFor([''], '', true)).toEqual({ magnification: Infinity, detail: 'whole' });
});
