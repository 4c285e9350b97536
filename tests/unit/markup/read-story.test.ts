import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { checkNames } from '../../../src/markup/check-names.ts';
import { readStory } from '../../../src/markup/read-story.ts';
import { STEP_RULES } from '../../support/model-scene.ts';

const tree = {
  tag: (node) => node.tagName ?? '',
  attributes: (node) => node.attrs ?? [],
  children: (node) => node.childNodes ?? [],
};
const read = (html, options = {}) => readStory(parse(html), tree, { stepRules: STEP_RULES, ...options });
const model = (...steps) =>
  `<section data-scene="MODEL" data-src="a.glb">${steps.map((step) => `<div data-step ${step}></div>`).join('')}</section>`;
const valuesOf = (html, variant = 'desktop') =>
  read(html).scenes[0].steps.map(({ values }) => values[variant]);
const messagesOf = (html) => read(html).mistakes.map(({ message }) => message);

test('a step keeps what it does not mention, and an empty value returns to the default', () => {
  expect(valuesOf(model('data-focus="A" data-hide="B"', '', 'data-focus=""'))).toEqual([
    { focus: 'A', hide: 'B' },
    { focus: 'A', hide: 'B' },
    { hide: 'B' },
  ]);
});

test('-mobile wins below the breakpoint, and is kept until a later step speaks', () => {
  const html = model('data-hide="A" data-hide-mobile="B"', '', 'data-hide="C"', 'data-hide-mobile=""');
  expect(valuesOf(html).map(({ hide }) => hide)).toEqual(['A', 'A', 'C', 'C']);
  expect(valuesOf(html, 'mobile').map(({ hide }) => hide)).toEqual(['B', 'B', 'C', undefined]);
});

test('one way of placing the camera replaces another, even with a value that an earlier step had', () => {
  const steps = valuesOf(
    model('data-focus="A"', 'data-camera="C"', 'data-focus="A"', 'data-position="1 2 3"', 'data-orbit="0"'),
  );
  expect(steps.map((values) => Object.keys(values).sort().join())).toEqual([
    'focus',
    'camera,focus',
    'focus',
    'focus,position',
    'focus,orbit',
  ]);
});

test('another clip starts from its beginning, and the same clip keeps its time', () => {
  const steps = valuesOf(model('data-clip="A" data-time="1s"', 'data-clip="A"', 'data-clip="B"'));
  expect(steps.map(({ time }) => time?.value)).toEqual([1, 1, undefined]);
});

test("a backdrop step's object is its own", () => {
  const html =
    '<div data-scene="backdrop"><p data-step data-src="a.glb"></p><p data-step data-shape="Cone"></p></div>';
  expect(valuesOf(html)).toEqual([{ src: 'a.glb' }, { shape: 'cone' }]);
});

test('a bad value is one mistake that names its element, and the step goes on without it', () => {
  const html = model('data-roll="1rad"', 'id="two" data-roll="left"', '');
  expect(messagesOf(html)).toEqual([
    '<div id="two"> (step 2 of scene 1), data-roll="left": expected an angle, such as "15deg", "0.3rad" or "0.25turn".',
  ]);
  expect(valuesOf(html).map(({ roll }) => roll)).toEqual([1, 1, 1]);
});

test.each([
  ['<div data-scene="modle">', /Did you mean "model"\?/, true],
  ['<div data-scene="nest">', /needs a file. Name it in data-src/, true],
  ['<div data-scene="model" data-src="a" data-format="glp">', /Did you mean "glb"\?/, true],
  ['<div data-scene="flipbook" data-src="{1..5001}.png">', /5001 frames.*limits.frames/, true],
  ['<div data-scene="backdrop" data-layout="spilt">', /Did you mean "split"\?/, false],
  [model('data-obrit="0"'), /Did you mean data-orbit\?/, false],
  [model('data-hilight="A"'), /Did you mean data-highlight\?/, false],
])('%s', (html, message, refused) => {
  expect(messagesOf(html)).toEqual([expect.stringMatching(message)]);
  expect(read(html).scenes[0].refused).toBe(refused);
});

test("other people's attributes, and a custom kind's, are no mistakes", () => {
  expect(
    messagesOf(model('data-role="x" data-side="y" data-testid="z" data-title="t" data-type="u" data-active')),
  ).toEqual([]);
  expect(read('<div data-scene="Ring" data-spins="2">', { kinds: ['ring'] })).toMatchObject({
    mistakes: [],
    scenes: [{ kind: 'ring' }],
  });
});

test('an unknown name is reported where it was written, not where it is inherited', () => {
  const outline = {
    parts: [{ index: 0, name: 'Wheel', mesh: '', materials: [] }],
    clips: ['Run', ''],
    cameras: [],
    variants: [],
  };
  const [scene] = read(
    model('data-clip="run" data-hide="Wheel, Weel"', '', 'data-variant="Gold" data-play="#1"'),
  ).scenes;
  expect(checkNames(scene, outline).map(({ message }) => message.split(': ')[1])).toEqual([
    'there is no clip named "run". Did you mean "Run" or "#1"?',
    'there is no part named "Weel". Did you mean "Wheel"?',
    'there is no variant named "Gold". The file has no variants at all.',
  ]);
});
