import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpackLighting } from '../../../src/assets/lighting-file.ts';
import { packLighting } from '../../../src/node/lighting/pack.ts';
import { seeded } from '../../../src/scenes/backdrop/seeded.ts';

const TEXELS = 6 * (16 * 16 + 8 * 8);
const open = (url) => unpackLighting(gunzipSync(readFileSync(url)));

test('light of any colour and contrast comes back within 0.6 %', () => {
  const random = seeded(1);
  const given = Array.from({ length: 3 * TEXELS }, () => 2 ** (31 * random() - 16));
  const { size, light } = unpackLighting(gunzipSync(packLighting(16, given)));
  expect(size).toBe(16);
  expect(Math.max(...given.map((value, at) => Math.abs(light[at] / value - 1)))).toBeLessThan(0.006);
});

test("the first release's file has its red sky and its blue ground", () => {
  const folder = new URL('../../contract/released/site/scrollstage-files/', import.meta.url);
  const { size, light } = open(
    new URL(
      readdirSync(folder).find((name) => name.endsWith('.lighting')),
      folder,
    ),
  );
  const middleOf = (face) => [
    ...light.subarray(3 * size * (size * face + size / 2) + 1.5 * size).subarray(0, 3),
  ];
  expect([middleOf(2).map(Math.round), middleOf(3).map(Math.round)]).toEqual([
    [1, 0, 0],
    [0, 0, 1],
  ]);
});

test('the studio is at most 24 kB', () => {
  expect(readFileSync(new URL('../../../src/render/studio.lighting', import.meta.url)).length).toBeLessThan(
    24_000,
  );
});
