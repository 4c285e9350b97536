import { HOSTS } from './site.ts';
import { DESKTOP, expect, test } from './story.ts';

const isDark = (...color) => Math.max(...color) < 70;

/** Judged by pixels alone, since under a zoom the engines disagree on what a rectangle means. */
async function lookAt(story, page) {
  await story.open(`plain/${page}.html`);
  await story.go('#back');
  await story.waitFor(() => getComputedStyle(document.querySelector('#label')).opacity === '1');
  const picture = await story.look();
  // Clear of the scrollbar, which WebKit draws over the page.
  const stage = { left: 0.4 * DESKTOP.width, right: DESKTOP.width - 25, top: 0, bottom: DESKTOP.height };
  const text = picture.find(isDark, { ...stage, left: 0, right: stage.left - 25 });
  return { red: picture.find('red'), blue: picture.find('blue'), label: picture.find(isDark, stage), text };
}

for (const host of Object.keys(HOSTS)) {
  test(`${host}: picture, text and label stand as in a plain page`, async ({ story }) => {
    const [plain, seen] = [await lookAt(story, 'page'), await lookAt(story, host)];
    for (const color of ['red', 'blue'])
      for (const side of ['left', 'right', 'top', 'bottom'])
        expect(Math.abs(seen[color][side] - plain[color][side]), `${color} ${side}`).toBeLessThan(4);
    for (const part of ['text', 'label']) {
      const distance = Math.hypot(seen[part].x - plain[part].x, seen[part].y - plain[part].y);
      expect(distance, part).toBeLessThan(25);
    }
  });
}
