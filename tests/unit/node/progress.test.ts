import { expect, test } from 'vitest';
import { createProgress } from '../../../src/node/progress.ts';

test('the time left goes by the pace since work began, and not by what the cache had', () => {
  let ms = 5000;
  const progress = Object.assign(
    createProgress('posters', () => ms),
    { total: 60 },
  );
  const at = (done, seconds) => {
    ms = 5000 + 1000 * seconds;
    return Object.assign(progress, { done }).describe();
  };
  expect([at(10, 0), at(11, 1), at(20, 40), at(55, 100)]).toEqual([
    '10 of 60 posters done',
    '11 of 60 posters done',
    '20 of 60 posters done, about 3 min left',
    '55 of 60 posters done, about 15 s left',
  ]);
});
