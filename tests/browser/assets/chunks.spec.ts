import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, modelScene, test } from '../lab.ts';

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
    'no-clip',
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
