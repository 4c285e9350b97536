import { readFileSync } from 'node:fs';
import { expect, modelScene } from './lab.ts';

export const fromNpm = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8');

/** Three steps, each on one box of the trio. The second has a label with a link. */
export const TRIO_STEPS = [
  'data-focus="Left" data-highlight="Left"',
  [
    'data-focus="Middle 3.5" data-highlight="Middle 3.5"',
    '<span id="label" data-anchor="Middle 3.5"><a href="#no">Green</a></span>',
  ],
  'data-focus="Right" data-highlight="Right"',
];
export const TRIO = modelScene(TRIO_STEPS);

/** Runs in the page. */
function look(frame) {
  const rect = (selector) => document.querySelector(selector).getBoundingClientRect().toJSON();
  const box = frame && document.querySelector(frame);
  const top = box ? rect(frame).top + box.clientTop : 0;
  const bottom = top + (box ? box.clientHeight : innerHeight);
  return {
    top,
    bottom,
    stage: rect('[data-stage]'),
    step: rect('#s1'),
    label: rect('#label'),
    dot: rect('[data-leaders] path'),
  };
}

/** The second step of `TRIO` is on the reading line, beside its picture, with its label on its leader. */
export async function expectGreenStep({ lab, page }, frame) {
  await lab.settle();
  await expect(page.locator('[data-active]')).toHaveId('s1');
  await expect(page.locator('#label')).toHaveCSS('opacity', '1');
  const { top, bottom, stage, step, label, dot } = await page.evaluate(look, frame);
  const middle = (top + bottom) / 2;
  expect((step.top + step.bottom) / 2).toBeCloseTo(middle, -0.6);
  expect((stage.top + stage.bottom) / 2).toBeCloseTo(middle, -0.6);
  expect(stage.height).toBeCloseTo(step.height, -0.6);
  const picture = await lab.look();
  const green = picture.find('green', stage);
  expect(green.x).toBeCloseTo((stage.left + stage.right) / 2, -1.3);
  expect(green.height).toBeGreaterThan(Math.min(stage.width, stage.height) * 0.4);
  const gaps = [
    label.left - dot.right,
    dot.left - label.right,
    label.top - dot.bottom,
    dot.top - label.bottom,
  ];
  expect(Math.max(...gaps)).toBeCloseTo(0, -0.6);
}
