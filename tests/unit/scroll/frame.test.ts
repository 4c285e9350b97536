import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFrames } from '../../../src/scroll/frame.ts';

const steps = ['none', 'power2.in', undefined, 'back.out'].map((ease) => ({
  values: { desktop: { ease }, mobile: {} },
}));
const marks = [0, 500, 1400, 1900];
const layout = {
  marks,
  steps: marks.map((mark) => ({ mark, slack: 0 })),
  pinStart: 0,
  pinEnd: 1900,
  stage: { top: 0 },
};
const moment = fc.record({
  scroll: fc.integer({ min: -200, max: 2200 }),
  mobile: fc.boolean(),
  reduced: fc.boolean(),
});

function poseAfter(moments) {
  const next = createFrames({ cursor: {}, paused: false });
  const frames = moments.map(({ scroll, ...variant }) =>
    next({ steps }, { scroll, seconds: 0.02 }, layout, scroll, variant, true),
  );
  const { position, progress, from, to, t, scroll, stageTop } = frames.at(-1);
  return { position, progress, from, to, t, scroll, stageTop };
}

test('a pose depends on the scroll position alone, and is a step under reduced motion', () => {
  const property = fc.property(fc.array(moment), moment, (before, now) => {
    const pose = poseAfter([...before, now]);
    expect(pose).toEqual(poseAfter([now]));
    if (now.reduced) expect(pose).toMatchObject({ position: pose.from, to: pose.from, t: 0 });
  });
  fc.assert(property, { seed: 7 });
});

test('importing the package on a server touches nothing', async () => {
  const before = Object.keys(globalThis);
  const { mount } = await import('../../../src/index.ts');
  expect(mount).toBeTypeOf('function');
  expect(Object.keys(globalThis)).toEqual(before);
});
