import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { environment, extensionOf, sequenceOf } from '../../../src/markup/files.ts';
import { ANCHOR_RULES, REVEAL_RULES, SCENE_RULES } from '../../../src/markup/grammar.ts';
import {
  BadValue,
  cut,
  ease,
  explosion,
  fileUnit,
  orbit,
  time,
  toggleActions,
  up,
  vector,
} from '../../../src/markup/values.ts';
import { STEP_RULES } from '../../support/model-scene.ts';

describe('values as people type them', () => {
  test.each([
    '90deg 45deg 150%',
    '90DEG 45Deg 150%',
    '90, 45, 150%',
    '  90   45\n1.5 ',
    '0.25turn 0.125TURN 150 %',
    `${Math.PI / 2}rad,${Math.PI / 4} rad,150%`,
    '90° 45° 150%',
    '+9e1\u00a045.0 150%',
  ])('orbit %j', (text) => {
    expect(orbit(text)).toEqual({
      azimuth: expect.closeTo(Math.PI / 2),
      polar: expect.closeTo(Math.PI / 4),
      zoom: 1.5,
    });
  });

  test.each([
    [orbit, '−180', { azimuth: -Math.PI, polar: (75 * Math.PI) / 180, zoom: 1 }],
    [vector, '1,-2.5   .5', [1, -2.5, 0.5]],
    [up, ' +Z', 'z'],
    [up, '− y', '-y'],
    [fileUnit, 'MM', 0.001],
    [fileUnit, '2.5 in', 0.0635],
    [time, '50%', { value: 0.5, unit: 'share' }],
    [time, '1200 MS', { value: 1.2, unit: 'seconds' }],
    [explosion, '1', { amount: 1, axis: undefined }],
    [explosion, 'Y, 50%', { amount: 0.5, axis: 1 }],
    [cut, 'X', { axis: 0, side: 1, at: 0.5 }],
    [cut, '25% -z', { axis: 2, side: -1, at: 0.25 }],
    [ease, 'Power2.InOut', 'power2.inOut'],
    [ease, 'back.out( 1.7 )', 'back.out(1.7)'],
    [toggleActions, 'PLAY, none,none  Reverse', ['play', 'none', 'none', 'reverse']],
    [environment, 'my sky.hdr', ['my sky.hdr']],
    [environment, 's/{a,b, c,d,e,f}.jpg', [...'abcdef'].map((face) => `s/${face}.jpg`)],
    [extensionOf, 'a.b/Model.GLB?v=1.2#x.y', 'glb'],
  ])('%#: %2$j', (parse, text, value) => {
    expect(parse(text)).toEqual(value);
  });

  test('a numbered sequence keeps its zeros and may count down', () => {
    const [up, down] = [sequenceOf('f/{008..120}.webp'), sequenceOf('{10..1}.png')];
    expect([up.length, up.at(0), up.at(112)]).toEqual([113, 'f/008.webp', 'f/120.webp']);
    expect([down.length, down.at(0), down.at(9)]).toEqual([10, '10.png', '1.png']);
  });
});

test.each([
  [orbit, '30px', /azimuth/],
  [orbit, '30 200', /0deg \(above\) to 180deg/],
  [orbit, '30 70 100', /Did you mean "100%"/],
  [orbit, '30 70 0%', /above 0%/],
  [vector, '1,5 2,5 3', /three numbers/],
  [time, '120%', /0% to 100%/],
  [cut, '50%', /an axis/],
  [explosion, '-1', /an amount/],
  [ease, 'power2.inout)', /Did you mean "power2.inOut"/],
  [environment, 'a.jpg b.jpg', /not 2 files/],
])('%#: a bad value says what was expected', (parse, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('any string either parses to finite numbers or says what was expected', () => {
  const rules = [SCENE_RULES, STEP_RULES, ANCHOR_RULES, REVEAL_RULES].flatMap(Object.values);
  const word = fc.constantFrom(
    ...'1 -2.5 1e999 0 . e deg rad % s x -y , constructor ( ) { } back.out NaN'.split(' '),
    ' ',
  );
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(word, { maxLength: 7 }).map((words) => words.join('')),
  );
  fc.assert(
    fc.property(texts, (text) => {
      for (const { parse } of rules) {
        let numbers = [];
        try {
          const value = parse(text);
          numbers = [value, ...Object.values(Object(value))].filter((each) => typeof each === 'number');
        } catch (error) {
          expect(error).toBeInstanceOf(BadValue);
          expect(error.message).toMatch(/^expected .{8,}/);
        }
        expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
