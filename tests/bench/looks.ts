import { pictureOf } from '../support/pixels.ts';
import { ssim } from '../support/ssim.ts';
import { buildOurs } from './sites.ts';
import { visit } from './visit.ts';

/** The stage at rest at each step of the first scene, each reached by scrolling. */
export async function restingPictures(page) {
  const pictures = [];
  const scene = page.locator('[data-scene]').first();
  for (const step of await scene.locator('[data-step]').all()) {
    await step.evaluate(async (element) => {
      const { story } = await import(document.querySelector('script[src*="story-"]').src);
      story.scrollTo(element);
      await meter.quiet(700);
      await story.settled();
    });
    pictures.push(
      await pictureOf(await page.screenshot({ clip: await scene.locator('[data-stage]').boundingBox() })),
    );
  }
  return pictures;
}

/** Compares the resting picture of the optimised model with that of the model as it was exported. */
export async function looks(work, ours) {
  const source = await buildOurs(work, 'unoptimised', 1, {
    attributes: 'data-optimize="off"',
    posters: false,
  });
  const [optimised, exported] = [
    await visit(ours.out, restingPictures),
    await visit(source.out, restingPictures),
  ];
  console.log(
    `SSIM at rest, by step: ${optimised.map((picture, step) => ssim(picture, exported[step]).toFixed(4)).join(', ')}`,
  );
}
