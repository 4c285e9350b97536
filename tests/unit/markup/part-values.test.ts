import { expect, test } from 'vitest';
import { formatLength } from '../../../src/markup/format-length.ts';
import { measure, moves, tints, turns } from '../../../src/markup/part-values.ts';
import { findPartsAndPoints } from '../../../src/markup/points.ts';

test('the last colon divides, and a last semicolon does no harm', () => {
  expect(tints(' ns:Lid : rgb(1, 2, 3);\n B, C: var(--gold); ')).toEqual([
    { parts: 'ns:Lid', value: 'rgb(1, 2, 3)' },
    { parts: 'B, C', value: 'var(--gold)' },
  ]);
  expect(turns('Lid: X -0.25turn @0, 0.1, 0')[0].value).toEqual({
    axis: 0,
    angle: -Math.PI / 2,
    through: [0, 0.1, 0],
  });
});

test.each([
  [moves, 'Lid 0 1 0', /parts, a colon and a value.*For instance/],
  [moves, 'Lid: 0 1', /three lengths/],
  [moves, 'Lid: 0 1px 0', /mm, cm, m, in or %, and not "1px"/],
  [turns, 'Lid: 90deg', /an axis/],
  [turns, 'Lid: x 90deg @1 2', /three numbers/],
  [tints, 'Lid: #12', /a CSS colour/],
  [measure, 'Case', /parts and an axis/],
])('%# a bad value says what was expected', (parse, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a dimension is an extent, or two ends', () => {
  expect(measure('Case, Lid X')).toEqual({ parts: 'Case, Lid', axis: 0 });
  expect(measure('Lid@0 0 0, Case')).toEqual({ ends: ['Lid@0 0 0', 'Case'] });
});

test("points stand among names, and a part's whole name wins", () => {
  const parts = ['Lid', 'Bolt@1 2 3'].map((name, index) => ({ index, name, mesh: '', materials: [] }));
  const find = (value) => findPartsAndPoints(value, parts);
  expect(find('Bolt@1 2 3')).toMatchObject({ matches: [{ part: parts[1] }], points: [] });
  expect(find('Lid, @1 \u22122 .5 0.1, Lid@0 0 1e-3').points).toEqual([
    { at: [1, -2, 0.5], radius: 0.1 },
    { at: [0, 0, 0.001], on: { part: parts[0], by: 'node' } },
  ]);
  expect(find('Lit@0 0 0, me@home').unknown).toEqual(['Lit', 'me@home']);
  for (const value of ['@', '@1 2', '@1,2,3', '@1 2 3 0', '@1 2 3 4 5', '@a b c'])
    expect(find(value).isMalformed, value).toBe(true);
});

test.each([
  [0.8, undefined, 'en', '800 mm'],
  [0.000065, undefined, 'en', '0.065 mm'],
  [0.04355, undefined, 'fr', '43,6 mm'],
  [0.99999, undefined, 'en', '1 m'],
  [4.3571, undefined, 'de_DE', '4,357 m'],
  [0.0508, 'in', '', '2 in'],
  [1.2, 'mm', 'not a language', '1,200 mm'],
])('%s m is written in %s for %s as %s', (metres, unit, language, text) => {
  expect(formatLength(metres, unit, language)).toBe(text);
});
