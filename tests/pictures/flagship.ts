// Films the built flagship for the README, and takes its share image: `npm run pictures:flagship`.
import sharp from 'sharp';
import { inProject, inStudio } from './studio.ts';

const FRAME_MS = 85;
const HOLD_MS = 1100;
const FRAMES_A_STEP = 8;
const WIDTH = 800;

/** Waits until the stages in view are ready, and the page has stopped changing. */
async function stillPicture(page) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll('[data-scene]')].every((scene) => {
      const { top, bottom } = scene.getBoundingClientRect();
      return top >= innerHeight - 1 || bottom <= 1 || scene.dataset.state === 'ready';
    }),
  );
  for (let [last, same] = [Buffer.alloc(0), 0]; ; ) {
    const picture = await page.screenshot();
    same = picture.equals(last) ? same + 1 : 0;
    last = picture;
    if (same === 3) return picture;
  }
}

await inStudio(async ({ visit }) => {
  const page = await visit('dist/', { width: 1080, height: 630 }, 'no-preference');
  await page.getByRole('button', { name: 'Pause motion' }).click();
  await page.addStyleTag({
    content: '[data-reveal], [data-reveal] * { opacity: 1 !important; translate: none !important }',
  });
  const stops = await page
    .locator('#watch [data-step], #power [data-step]')
    .evaluateAll((steps) =>
      steps
        .slice(0, 7)
        .map(
          (step) =>
            step.getBoundingClientRect().top - Number.parseFloat(getComputedStyle(step).scrollMarginTop),
        ),
    );
  const frames = [];
  const film = async (delay) =>
    frames.push({
      picture: await sharp(await stillPicture(page))
        .resize(WIDTH)
        .png()
        .toBuffer(),
      delay,
    });
  await film(2 * HOLD_MS);
  for (const [index, stop] of stops.entries()) {
    for (let frame = index === 0 ? FRAMES_A_STEP : 1; frame <= FRAMES_A_STEP; frame++) {
      const from = stops[index - 1] ?? stop;
      await page.evaluate((top) => scrollTo(0, top), from + ((stop - from) * frame) / FRAMES_A_STEP);
      await film(frame === FRAMES_A_STEP ? HOLD_MS : FRAME_MS);
    }
  }
  await sharp(
    frames.map(({ picture }) => picture),
    { join: { animated: true } },
  )
    .webp({ quality: 72, effort: 5, loop: 0, delay: frames.map(({ delay }) => delay) })
    .toFile(inProject('docs/pictures/flagship.webp'));

  await page.close();
  const card = await visit('dist/', { width: 1200, height: 630 });
  await card.addStyleTag({ content: ':root { --scrollstage-top: 0px } .masthead, .cue { display: none }' });
  await sharp(await stillPicture(card))
    .jpeg({ quality: 86, mozjpeg: true })
    .toFile(inProject('public/share.jpg'));
});
