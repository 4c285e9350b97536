import { expect, test as withLab } from './lab.ts';

export { expect };
export const gap = (height, id = '') => `<div id="${id}" style="height:${height}px"></div>`;
export const LONG_TEXT = Array.from({ length: 30 }, (_, at) => `<p class="line${at}">Line ${at}</p>`).join(
  '',
);

/** A scene without WebGL, whose picture shows its position. Its steps are `#a0`, `#a1`, … for the id `a`. */
export function gauge(id, steps = 4, attributes = 'data-layout="split"') {
  const contents = Array.isArray(steps) ? steps : Array(steps).fill('');
  const html = contents.map(
    (content, at) =>
      `<div data-step id="${id}${at}"><h2 id="${id}${at}-title">Step ${id}${at}</h2>${content}</div>`,
  );
  return `<section data-scene="gauge" id="${id}" ${attributes}><figure data-stage></figure>${html.join('')}</section>`;
}

/** Defines `scenes` for a page's script. The last frame of each scene is kept in `window.shown`. */
const KIND = `
window.shown = {};
window.scenes = { gauge({ element, picture, signal }) {
  const bar = picture.appendChild(document.createElement('div'));
  signal.addEventListener('abort', () => bar.remove());
  return { ambient: true, update(frame) {
    shown[element.id] = { ...frame };
    bar.style.cssText = 'background:red;height:50%;width:' + (10 + 80 * frame.progress) + '%';
  } };
} };`;

/** `visit` opens pages of gauges, and checks the scenes against what the browser itself shows. */
export const test = withLab.extend({
  visit: async ({ lab, page }, use) => {
    const visit = {
      open: (body, { script = 'window.story = mount(document.body, { scenes })', ...options } = {}) =>
        lab.open(body, { script: `${KIND}${script}`, ...options }),
      scroll: () => page.evaluate(() => scrollY),
      frame: (id = 'a') => page.evaluate((id) => shown[id], id),
      /** Waits for the page to come to rest at a position. */
      async restsAt(top) {
        await expect.poll(visit.scroll, { intervals: [50] }).toBeCloseTo(top, -0.5);
        await lab.settle();
        expect(await visit.scroll()).toBeCloseTo(top, -0.5);
      },
      /** Waits for a step to be current, on the reading line, and shown by a stage that is pinned at `top`. */
      async reads(step, top = 0) {
        const see = (step) => {
          const element = document.getElementById(step);
          const scene = element.closest('[data-scene]');
          const stage = scene.querySelector('[data-stage]').getBoundingClientRect();
          const box = element.getBoundingClientRect();
          const stacked = scene.dataset.layout.includes('split') && stage.width === box.width;
          const line = ((stacked ? stage.bottom : stage.top) + innerHeight) / 2;
          return {
            active: element.hasAttribute('data-active'),
            offLine: box.top + box.height / 2 - line,
            position: shown[scene.id]?.position,
            top: stage.top,
          };
        };
        const near = (value) => expect.closeTo(value, -0.5);
        const expected = { active: true, offLine: near(0), position: Number(step.slice(1)), top: near(top) };
        await expect.poll(() => page.evaluate(see, step), { intervals: [50] }).toEqual(expected);
        await lab.settle();
        expect(await page.evaluate(see, step)).toEqual(expected);
      },
      async wheel(by, [x, y] = [20, 200]) {
        await page.mouse.move(x, y);
        await page.mouse.wheel(0, by);
      },
      /** Drags a real finger upwards by `by` pixels. `whileDown` runs before it lifts. */
      async swipe([x, y], by, whileDown = async () => {}) {
        const session = await page.context().newCDPSession(page);
        const touch = (type, ...touchPoints) =>
          session.send('Input.dispatchTouchEvent', { type, touchPoints });
        await touch('touchStart', { x, y });
        for (const share of [0.2, 0.4, 0.6, 0.8, 1, 1]) await touch('touchMove', { x, y: y - by * share });
        await whileDown();
        await touch('touchEnd');
      },
    };
    await use(visit);
  },
});
