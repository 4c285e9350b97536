import { tickWave } from '../../../src/site/models/tick.ts';
import { expect, modelScene, test } from '../lab.ts';

const GAP = '<div style="height:1000px"></div>';
const HEADING = 'A heading that is long enough to break over several lines';

test('text enters in a staggered batch, a heading from its first line down, and toggle actions hold', async ({
  lab,
  page,
}) => {
  await lab.open(`<p id="seen" data-reveal>In view</p>${GAP}
    <h2 id="h" data-reveal style="width:200px">${HEADING}</h2>
    <p id="once" data-reveal>Once</p><p id="again" data-reveal data-toggle-actions="Play none none Reverse">Again</p>${GAP}`);
  await expect(page.locator('#once')).toHaveCSS('opacity', '0');
  await expect(page.locator('#seen')).toHaveCSS('opacity', '1');
  const frames = await page.evaluate(async () => {
    const opacity = (element) => Number(getComputedStyle(element).opacity);
    const seen = [];
    scrollTo(0, 900);
    while (opacity(again) < 1) {
      await nextFrames(1);
      seen.push({
        mask: getComputedStyle(h).maskPosition,
        once: opacity(once),
        again: opacity(again),
      });
    }
    return seen;
  });
  expect(frames.some(({ once, again }) => once > again)).toBe(true);
  expect(new Set(frames.map(({ mask }) => mask)).size).toBeGreaterThan(2);
  await expect(page.locator('#h')).toHaveJSProperty('innerHTML', HEADING);
  await lab.go(0);
  await expect(page.locator('#again')).toHaveCSS('opacity', '0');
  await expect(page.locator('#once')).toHaveCSS('opacity', '1');
  await page.evaluate(() => story.destroy());
  await expect(page.locator('#again')).not.toHaveAttribute('style');
  expect((await lab.probe()).shift).toBe(0);
});

test('when the script fails, no text is left hidden', async ({ lab, page }) => {
  const body = modelScene([
    ['', '<p id="label" data-anchor="Left">Label</p>'],
    ['', '<p id="text" data-reveal>Text</p>'],
  ]);
  await lab.open(body, { script: '', wait: false });
  await expect(page.locator('#text')).toHaveCSS('opacity', '1');
  await page.evaluate(() => document.getAnimations().map((animation) => animation.finish()));
  await expect(page.locator('#label')).toHaveCSS('opacity', '1');
  expect((await lab.rect('#label')).top).toBeGreaterThan((await lab.rect('#s0 h2')).top);
});

test('an SVG draws itself with the scroll, its fill following', async ({ lab }) => {
  await lab.open(
    `${GAP}<svg data-draw width="600" height="100" style="display:block"><path d="M0 10H600V90H0z" stroke="red" stroke-width="8" fill="blue"/></svg>${GAP}`,
  );
  const inkAt = async (top) => {
    await lab.go(top);
    const picture = await lab.look();
    return [picture.find('red').count, picture.find('blue').count];
  };
  await expect.poll(() => inkAt(555)).toEqual([0, 0]);
  const [begun, noFill] = await inkAt(630);
  const [whole, fill] = await inkAt(850);
  expect([begun > whole * 0.2, begun < whole * 0.7, noFill, fill > 40_000]).toEqual([true, true, 0, true]);
  expect(await inkAt(630)).toEqual([begun, 0]);
});

test('sound waits for its control, comes from its part, and fades out with its scene', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    window.heard = { playing: 0 };
    spy(AudioBufferSourceNode.prototype, 'start', () => heard.playing++);
    spy(AudioNode.prototype, 'connect', function () {
      heard[this.constructor.name] = this;
    });
  });
  const steps = [
    ['data-orbit="0 90"', '<p data-anchor="Left" data-sound="part.wav">Left</p>'],
    'data-orbit="180 90"',
  ];
  await lab.open(`${modelScene(steps, 'data-sound="room.wav"')}${GAP}`, {
    files: { 'room.wav': tickWave(), 'part.wav': tickWave() },
  });
  expect(lab.server.requests.filter((path) => path.endsWith('.wav'))).toEqual([]);
  const control = page.getByRole('button', { name: 'Sound' });
  await control.click();
  await expect(control).toHaveAttribute('aria-pressed', 'true');
  await page.waitForFunction(
    () => heard.playing === 2 && heard.GainNode.gain.value > 0.9 && heard.PannerNode.positionX.value < -0.1,
  );
  await lab.go('#s1');
  await page.waitForFunction(() => heard.PannerNode.positionX.value > 0.1);
  await lab.go(1400);
  await page.waitForFunction(() => heard.GainNode.gain.value < 0.01);
});
