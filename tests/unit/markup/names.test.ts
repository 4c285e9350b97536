import { expect, test } from 'vitest';
import { findParts } from '../../../src/markup/names.ts';

const parts = [];
const add = (name, parent, mesh = '', materials = []) =>
  parts.push({ index: parts.length, name, mesh, materials, parent: parts[parent] });
add('Left');
add('Wheel 3.5', 0, 'Disc', ['Brass']);
add('Right');
add('Wheel 3.5', 2, 'Disc', ['Steel']);
add('', 2, 'Piston_1', ['Steel']);
add('', 2, 'Piston_2', ['Left']);
add('Nut, M4 [a/b]');
add('Caf\u0065\u0301 歯車');

test.each([
  ['Wheel 3.5', '1 node,3 node'],
  ['Right/Wheel 3.5', '3 node'],
  ['Right / Piston*', '4 mesh,5 mesh'],
  ['Left/Brass', '1 material'],
  ['Left', '0 node'],
  ['Disc', '1 mesh,3 mesh'],
  ['Steel', '3 material,4 material'],
  ['Right/*', '3 node,4 mesh,5 mesh'],
  ['#4', '4 node'],
  ['W*l*5', '1 node,3 node'],
  ['Nut, M4 [a/b]', '6 node'],
  [' Left ,Piston_2, ', '0 node,5 mesh'],
  ['Caf\u00e9  歯車', '7 node'],
])('%j names %s', (value, expected) => {
  const { matches, unknown } = findParts(value, parts);
  expect([matches.map(({ part, by }) => `${part.index} ${by}`).join(), unknown]).toEqual([expected, []]);
});

test.each(['Wheel 3x5', 'Wheel_35', 'Left/Piston_1', '#99', 'Wheel*Wheel 3.5', ',', '.*'])(
  '%j names nothing',
  (value) => {
    expect(findParts(value, parts)).toEqual({ matches: [], unknown: [value] });
  },
);

test('a lone * takes in a scan that has no name of any kind', () => {
  const scan = { index: 0, name: '', mesh: '', materials: [''] };
  expect(findParts('*', [scan]).matches).toEqual([{ part: scan, by: 'mesh' }]);
});
