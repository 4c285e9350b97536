import { gallery, SMALL } from '../../support/gallery.ts';
import { imageOf, redOverBlue, tgaOf } from '../../support/media.ts';
import * as sails from '../../support/sails.ts';
import { htmlOf } from '../../support/sites.ts';
import { jig } from '../../support/step.ts';
import { expect, PLAIN, test } from '../built.ts';

test.use(SMALL);

test('every format shows the same, under the same names, before and after the build', async ({ site }) => {
  test.slow();
  const png = await imageOf(redOverBlue);
  const clip = 'data-clip="Hoist" data-time="100%"';
  const models = [
    ['a.obj', sails.obj('a.mtl'), `data-focus="${sails.SAIL}/Cloth"`],
    ['a.fbx', sails.fbx('flag.tga'), `data-focus="Mast/#2" ${clip}`],
    ['a.dae', sails.collada('flag.png', 'X'), `data-focus="${sails.SAIL}" ${clip}`],
    ['a.3mf', sails.threeMf(png), `data-focus="${sails.SAIL}"`],
    ['a.stl', sails.stl, `data-focus="${sails.SAIL}"`],
    ['a.ply', sails.ply('flag.png'), 'data-position="1 1 5" data-focus="#0"'],
  ];
  const pageOf = (own) => htmlOf(gallery(models.map(([name, , step]) => [name, own, step])), PLAIN);
  await site.build({
    ...Object.fromEntries(models),
    'a.mtl': sails.mtl('-s 1 2 1 flag.png'),
    'flag.png': png,
    'flag.tga': tgaOf(redOverBlue),
    'before.html': pageOf('data-optimize="off"'),
    'index.html': pageOf(''),
  });
  async function picturesOf(name) {
    await site.open(name);
    const pictures = [];
    for (const index of models.keys()) {
      await site.go(`#c${index} [data-step]`);
      pictures.push(await site.look(`#c${index} [data-stage]`));
    }
    return pictures;
  }
  const after = await picturesOf('index.html');
  expect(site.server.requests.filter((path) => /\/a\.\w+$/.test(path))).toEqual([]);
  for (const [index, before] of (await picturesOf('before.html')).entries()) {
    expect.soft(before.find('ink').count, models[index][0]).toBeGreaterThan(2000);
    expect.soft(after[index].differenceFrom(before, 24), models[index][0]).toBeLessThan(0.005);
  }
});

test('STEP shows upright and in colour in development', async ({ site, page }) => {
  site.write({
    'jig.step': jig(),
    'index.html': htmlOf(gallery([['jig.step', '', 'data-hide="Pin unit:2"']]), PLAIN),
  });
  const { match } = await site.startCli(['dev', 'site', '--port', '0'], /http:\S+/);
  await page.goto(match);
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  const picture = await site.look();
  const [pins, plate] = [picture.find('green'), picture.find('red')];
  expect(pins.y).toBeLessThan(plate.top);
  expect(pins.right).toBeLessThan(plate.x);
});
