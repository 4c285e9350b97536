import { expect, test } from 'vitest';
import { sidesOf } from '../../../../src/node/optimize/texture-sides.ts';

/** The sides for textures of 4096 px, of which a share of `repeat` spans the stage. */
function sidesFor(count, repeat, detail = 'auto', phoneBytes = 0) {
  const textures = Array.from({ length: count }, () => ({ getSize: () => [4096, 4096] }));
  return sidesOf(
    textures,
    { repeats: new Map(textures.map((texture) => [texture, repeat])), phoneBytes },
    { detail },
  ).map(({ large, small, phone }) => [large, small, phone]);
}

test('a texture is as large as the closest step shows on each screen', () => {
  expect([2, 0.5, 0.25].flatMap((repeat) => sidesFor(1, repeat))).toEqual([
    [2048, 2048, 1024],
    [4096, 2048, 1280],
    [4096, 4096, 2560],
  ]);
});

test('a phone gets at most 46 MB with its geometry, the colour last to shrink, unless the author asks for all', () => {
  expect(sidesFor(3, 0).map(([, , phone]) => phone)).toEqual([1728, 1664, 1664]);
  expect(sidesFor(3, 0, 'auto', 19e6).map(([, , phone]) => phone)).toEqual([1280, 1280, 1280]);
  expect(sidesFor(3, 0, 'full').map(([, , phone]) => phone)).toEqual([4096, 4096, 4096]);
});
