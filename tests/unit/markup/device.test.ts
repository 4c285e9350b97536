import { expect, test } from 'vitest';
import { isPhone } from '../../../src/markup/device.ts';

test.for([
  [479, false, true],
  [480, false, false],
  [480, true, true],
  [767, true, true],
  [768, true, false],
])('a screen of %i px, coarse pointer %s: a phone is %s', ([side, coarse, expected]) => {
  expect(isPhone(side, coarse)).toBe(expected);
});
