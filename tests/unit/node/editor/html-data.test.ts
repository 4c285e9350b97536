import { expect, test } from 'vitest';
import * as grammar from '../../../../src/markup/grammar.ts';
import { KINDS } from '../../../../src/markup/kinds.ts';
import { htmlData } from '../../../../src/node/editor/html-data.ts';
import { STEP_RULES } from '../../../support/model-scene.ts';

const attributes = new Map(JSON.parse(htmlData()).globalAttributes.map((each) => [each.name, each]));
const rules = Object.entries({ ...grammar, STEP_RULES }).flatMap(([name, table]) =>
  name.endsWith('_RULES') ? Object.entries(table) : [],
);
const offered = (key) => attributes.get(`data-${key}`).values?.map(({ name }) => name) ?? [];

/** What a rule says that it takes, when it is given nonsense. */
function keywordsOf({ parse }) {
  try {
    parse('?');
  } catch ({ message }) {
    return /one of ([\w, -]+?)(\.|, perhaps)/.exec(message)?.[1].split(', ');
  }
}

test.for(rules)('data-%s has a meaning, and offers only what it takes', ([key, rule]) => {
  expect(attributes.get(`data-${key}`)?.description.value).toMatch(/^\*\*.+\*\* .{10,}/);
  for (const value of offered(key)) expect(() => rule.parse(value)).not.toThrow();
});

test('every keyword is offered', () => {
  // A switch takes eight words for on and off, and toggle actions come in fours.
  const listed = rules
    .map(([key, rule]) => [key, keywordsOf(rule)])
    .filter(([key, words]) => words && !words.includes('yes') && key !== 'toggle-actions');
  expect(listed.map(([key]) => key)).toEqual(expect.arrayContaining(['up', 'file-unit', 'fit', 'adjust']));
  for (const [key, words] of [...listed, ['scene', Object.keys(KINDS)]])
    expect([key, offered(key)]).toEqual([key, words]);
});

test('a name that two elements take has both meanings, and a mark completes without a value', () => {
  expect(attributes.get('data-clip').description.value).toMatch(/On a scene.*flipbook.*On a step/s);
  expect(attributes.get('data-fit-mobile').values).toEqual(attributes.get('data-fit').values);
  expect(['step', 'drag', 'orbit'].map((key) => attributes.get(`data-${key}`).valueSet)).toEqual([
    'v',
    'v',
    undefined,
  ]);
});
