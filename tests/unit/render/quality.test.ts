import { expect, test } from 'vitest';
import { createGovernor, SHARP_LEVEL } from '../../../src/render/quality.ts';

/** The level of each frame on a GPU that takes `fullMs` at full quality and half as long at each level below. */
function levelsOn(fullMs, { frames = 600, displayMs = 1000 / 60, hitch = () => 0 } = {}) {
  const governor = createGovernor();
  for (let frame = 0; frame < 30; frame++) governor.refreshed(displayMs);
  return Array.from({ length: frames }, (_, frame) => {
    const { level } = governor;
    governor.finished(Math.ceil(fullMs / 2 ** level / displayMs) * displayMs + hitch(frame), level);
    return level;
  });
}

test('a fast GPU is never degraded: not by a hitch, and not by a display at 30 Hz', () => {
  expect(new Set(levelsOn(4, { hitch: (frame) => (frame % 7 === 0 ? 200 : 0) }))).toEqual(new Set([0]));
  expect(new Set(levelsOn(4, { displayMs: 1000 / 30 }))).toEqual(new Set([0]));
});

test('a display that drops to 30 Hz in mid-motion costs a fast GPU nothing', () => {
  const governor = createGovernor();
  for (let frame = 0; frame < 200; frame++) {
    const intervalMs = (frame < 100 ? 1000 / 60 : 1000 / 30) + (frame % 3);
    governor.refreshed(intervalMs);
    governor.finished(2 * intervalMs, governor.level);
    expect(governor.level).toBe(0);
  }
});

test('a slow GPU gets a level that it can keep up within a few frames', () => {
  expect(levelsOn(120)[3]).toBe(2);
  const governor = createGovernor();
  governor.waiting(200, 0);
  expect(governor.level).toBe(3);
});

test('tries at a better level grow rare, so nothing flickers', () => {
  const levels = levelsOn(60, { frames: 60 * 60 }).slice(600);
  expect(levels.filter((level, frame) => level < levels[frame - 1]).length).toBeLessThanOrEqual(1);
});

test('quality comes back when the load has passed', () => {
  const levels = levelsOn(4, { hitch: (frame) => (frame < 5 ? 60 : 0) });
  expect([levels[5] > 0, levels.at(-1)]).toEqual([true, 0]);
});

test('after one late frame, a model that moves by itself wins its quality back, if the GPU keeps up', () => {
  const levelAfterSpinning = (frameMs) => {
    const governor = createGovernor();
    governor.waiting(900, 0);
    expect(governor.level).toBe(5);
    for (let frame = 0; frame < 200; frame++)
      governor.finished(frameMs, Math.min(governor.level, SHARP_LEVEL));
    return governor.level;
  };
  expect([levelAfterSpinning(17), levelAfterSpinning(100)]).toEqual([0, 5]);
});
