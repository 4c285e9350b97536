import { pictureOf } from '../support/pixels.ts';
import { ssim } from '../support/ssim.ts';
import { buildOurs } from './sites.ts';
import { ORBITS } from './story.ts';
import { visit } from './visit.ts';

/** The stage at rest at each step of the first scene, each reached by scrolling. */
const restingPictures = (folder) =>
  visit(folder, async (page) => {
    const pictures = [];
    for (let step = 0; step < ORBITS.length; step++) {
      await page.evaluate(async (step) => {
        await meter.scroll(scrollY, step * innerHeight, 1);
        await (await import(document.querySelector('script[src*="story-"]').src)).story.settled();
        await meter.quiet(700);
      }, step);
      pictures.push(
        await pictureOf(
          await page.screenshot({ clip: await page.locator('[data-stage]').first().boundingBox() }),
        ),
      );
    }
    return pictures;
  });

/** Compares the resting picture of the optimised model with that of the model as it was exported. */
export async function looks(work, ours) {
  const source = await buildOurs(work, 'unoptimised', 1, {
    attributes: 'data-optimize="off"',
    posters: false,
  });
  const [optimised, exported] = [await restingPictures(ours.out), await restingPictures(source.out)];
  console.log(
    `SSIM at rest, by step: ${optimised.map((picture, step) => ssim(picture, exported[step]).toFixed(4)).join(', ')}`,
  );
}
