import { gallery, SMALL, visit } from '../../support/gallery.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { glb, glbOf, modelOf, skin } from '../../support/models.ts';
import { collada } from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

test.use(SMALL);

test('data-up puts any axis on top, and each scene turns its own copy of one file', async ({ lab }) => {
  const tips = { x: 'red', y: 'green', z: 'blue' };
  const parts = Object.entries(tips).flatMap(([axis, color], index) =>
    [1, -1].map((side) => ({
      name: axis,
      color: side > 0 ? color : 'yellow',
      at: [0, 0, 0].with(index, 3 * side),
    })),
  );
  const ups = ['z', 'y', 'X', '-x', '-y', '−z'];
  await lab.open(gallery(ups.map((up) => ['a.glb', `data-up="${up}"`])), {
    files: { 'a.glb': await glbOf(parts) },
  });
  for (const [index, up] of ups.entries()) {
    const picture = await visit(lab, index);
    const height = picture.find(tips[up.at(-1).toLowerCase()]).y / picture.height;
    expect(up.length > 1 ? 1 - height : height, up).toBeLessThan(0.25);
  }
  expect(lab.server.count('a.glb')).toBe(1);
});

test('data-up replaces what the file says, and clips, skins and positions follow it', async ({ lab }) => {
  const values = [
    [0, 0, 0],
    [0, 0, 5],
  ];
  const rising = modelOf([{ name: 'Bone' }, { name: 'Box', color: 'green' }], {
    clips: [{ name: 'Go', part: 'Bone', values }],
  });
  const files = {
    'flag.png': await imageOf(redOverBlue),
    'right.dae': collada('flag.png', 'Z'),
    'wrong.dae': collada('flag.png', 'Z').replace('Z_UP', 'X_UP'),
    'a.glb': await glb(skin(rising, 'Box', 'Bone')),
  };
  const above = 'data-clip="Go" data-time="100%" data-position="0 5 4" data-target="0 5 0"';
  const scenes = [
    'right.dae',
    ['right.dae', 'data-up="z"'],
    ['wrong.dae', 'data-up="z"'],
    ['a.glb', 'data-up="z"', above],
  ];
  await lab.open(gallery(scenes), { files });
  const right = await visit(lab, 0);
  expect(right.find('red').y).toBeLessThan(right.find('blue').y);
  for (const index of [1, 2]) expect((await visit(lab, index)).differenceFrom(right, 8)).toBeLessThan(0.01);
  const risen = await visit(lab, 3);
  expect(risen.find('green').y / risen.height).toBeCloseTo(0.5, 1);
});
