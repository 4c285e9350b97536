import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleIn } from '../support/docs.ts';
import { expect, modelScene, test } from './lab.ts';

test('the custom kind in the docs runs as written', async ({ lab }) => {
  const script = exampleIn('api.md', 'A custom scene kind', 'js')
    .replace("import { mount } from 'scrollstage';", '')
    .replace(/import (.*) from 'three'/, 'const $1 = THREE');
  await lab.open(exampleIn('api.md', 'A custom scene kind', 'html'), {
    host: true,
    script: `${script}; window.story = story`,
  });
  const edgeOn = (await lab.stage()).find('red');
  await lab.go('[data-step]:last-child');
  const faceOn = (await lab.stage()).find('red');
  expect(edgeOn.width / edgeOn.height).toBeLessThan(0.3);
  expect(faceOn.width / faceOn.height).toBeCloseTo(1, 1);
});

test('the iris in the docs opens with the scroll', async ({ lab }) => {
  const css = `${exampleIn('markup.md', 'Masks', 'css')} [data-stage] { background: blue }`;
  await lab.open(modelScene(['data-orbit="0 90"', '']), { css });
  const closed = await lab.stage();
  expect([closed.find('ink').width, closed.find('red').count]).toEqual([expect.closeTo(98, -1), 0]);
  await lab.between('#s0', '#s1');
  expect((await lab.stage()).find('ink').height).toBeCloseTo(2 * 0.425 * 490, -1);
  await lab.go('#s1');
  expect((await lab.stage()).find('ink').count).toBe(480 * 500);
});

test('a page fetches the code only for what it uses', async ({ lab }) => {
  const folder = process.env.SCROLLSTAGE_LAB;
  const fetched = () =>
    lab.server.requests
      .filter((path) => path.endsWith('.js'))
      .map((path) => readFileSync(join(folder, path.slice(5)), 'utf8'))
      .join('');
  const all = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');
  // Words that only one feature's code holds.
  const marks = [
    'getTotalLength',
    'linesClass',
    'data-covered',
    'related_multi_packs',
    'actualBoundingBoxLeft',
    'attribute float size',
    'FBXLoader',
    'a nest needs',
  ];
  await lab.open(modelScene(['']));
  expect(marks.filter((mark) => all.includes(mark))).toEqual(marks);
  expect(marks.filter((mark) => fetched().includes(mark))).toEqual([]);
  expect(fetched()).toContain('GLTFLoader');
});
