import { type Browser, chromium, type Page as Tab } from 'playwright-core';
import sharp from 'sharp';
import type { Story } from '../../index.ts';
import type { Shutter } from '../../render/shutter.ts';
import { BROWSER_ARGS, findBrowser } from '../browser.ts';
import { bytesOf, type Content } from '../content.ts';
import { typeOf } from '../media-types.ts';
import { BuildError } from '../report.ts';
import { drawDimensions } from './draw-dimensions.ts';
import { showHidden } from './show-hidden.ts';

export interface Screenshot {
  bytes: Uint8Array;
  width: number;
  height: number;
}

/** A page as it is to be rendered: at `url`, with only `script` running, and every request answered by `read`. */
export interface PosterPage {
  url: URL;
  html: Uint8Array;
  encoding: string;
  script: URL;
  /** A selector for all that will be photographed. */
  scenes: string;
  read(url: URL): Content | undefined;
}

const DEVICES = {
  desktop: { viewport: { width: 1440, height: 900 } },
  mobile: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 1.5 },
};
const PATIENCE_MS = 180_000;
/** No one sees the page, and an emulated GPU would take long over each of its frames. WebGL is not affected. */
const PLAIN_COMPOSITOR = '--disable-gpu-compositing';

/** Runs in the page: the scene's own canvas at a step, with its dimensions, and without text, labels or background. */
async function capture([selector, patienceMs]: [string, number]) {
  const { story, failures } = window as unknown as { story: Story; failures: Map<Element | null, string> };
  const step = document.querySelector(selector);
  const scene = step?.closest<HTMLElement>('[data-scene]');
  if (!step || !scene) return {};
  if (!scene.checkVisibility() || scene.clientWidth === 0)
    return { problem: 'it is hidden, and could not be shown. Put an <img> of your own in its stage.' };
  story.scrollTo(step, { immediate: true });
  const patience = new Promise((resolve) => setTimeout(resolve, patienceMs, true));
  for (const shutter of ['closed', 'open'] satisfies Shutter[]) {
    Reflect.set(window, Symbol.for('scrollstage.shutter'), shutter);
    if (await Promise.race([story.settled(), patience]))
      return { problem: `it was not drawn within ${patienceMs / 1000} s.` };
  }
  if (scene.dataset.state === 'failed') return { problem: failures.get(scene) ?? 'it failed to load.' };
  const picture = scene.querySelector('[data-picture]');
  const canvas = [...(picture?.querySelectorAll('canvas') ?? [])].findLast((each) => each.clientWidth > 0);
  if (!picture || !canvas) return {};
  const [frame, place] = [picture.getBoundingClientRect(), canvas.getBoundingClientRect()];
  const copy = document.createElement('canvas');
  copy.width = Math.round(frame.width * devicePixelRatio);
  copy.height = Math.round(frame.height * devicePixelRatio);
  const pen = copy.getContext('2d', { willReadFrequently: true });
  pen?.scale(devicePixelRatio, devicePixelRatio);
  pen?.drawImage(canvas, place.left - frame.left, place.top - frame.top, place.width, place.height);
  if (pen) (window as unknown as { drawDimensions: typeof drawDimensions }).drawDimensions(scene, pen, frame);
  return { png: copy.toDataURL(), wasHidden: 'wasHidden' in scene.dataset };
}

async function open(
  browser: Browser,
  posterPage: PosterPage,
  breakpoint: keyof typeof DEVICES,
): Promise<Tab> {
  const { url, script } = posterPage;
  const tab = await browser.newPage({
    ...DEVICES[breakpoint],
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  });
  // Nothing reaches the network, and the page's own scripts stay silent: a build is no visit to be counted.
  await tab.route('**/*', (route) => {
    const asked = new URL(route.request().url());
    if (asked.href === url.href) {
      const policy = `script-src ${new URL('.', script)} 'unsafe-eval'; worker-src blob:; frame-src 'none'`;
      const headers = {
        'content-type': `text/html; charset=${posterPage.encoding}`,
        'content-security-policy': policy,
      };
      return route.fulfill({ body: bytesOf(posterPage.html), headers });
    }
    const content = posterPage.read(asked);
    if (!content) return route.fulfill({ status: 404 });
    const headers = { 'content-type': typeOf(asked.pathname), 'access-control-allow-origin': '*' };
    return route.fulfill({ body: bytesOf(content), headers });
  });
  await tab.goto(url.href, { timeout: PATIENCE_MS });
  await tab.evaluate(showHidden, posterPage.scenes);
  await tab.evaluate(`window.failures = new Map();
    document.documentElement.style.setProperty('--scrollstage-fade', '0s');
    window.drawDimensions = ${drawDimensions};
    window[Symbol.for('scrollstage.shutter')] = 'closed';
    addEventListener('scrollstage:error', (event) => failures.set(event.target, event.detail.message));
    import(${JSON.stringify(script)}).then(({ story }) => { window.story = story; })`);
  return tab;
}

async function encode(png: string): Promise<Screenshot | undefined> {
  const { data, info } = await sharp(Buffer.from(png.slice(png.indexOf(',')), 'base64'))
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  if (!data.some((value, at) => at % 4 === 3 && value > 0)) return undefined;
  const { width, height } = info;
  const image = sharp(data, { raw: { width, height, channels: 4 } });
  return { bytes: await image.webp({ quality: 72, alphaQuality: 85 }).toBuffer(), width, height };
}

/** A headless browser that photographs stages, or the reason why there is none. */
export async function openBrowser() {
  let browser: Browser;
  let executablePath: string | undefined;
  try {
    executablePath = findBrowser();
  } catch (error) {
    throw new BuildError((error as Error).message);
  }
  if (!executablePath) return 'no Chrome or Chromium was found';
  try {
    browser = await chromium.launch({ executablePath, args: [...BROWSER_ARGS, PLAIN_COMPOSITOR] });
  } catch (error) {
    return `${executablePath} did not start (${(error as Error).message.split('\n')[0]})`;
  }
  return {
    close: () => browser.close(),

    async open(posterPage: PosterPage, breakpoint: keyof typeof DEVICES) {
      const tab = await open(browser, posterPage, breakpoint);
      return {
        close: () => tab.close(),
        /** A picture that is still being encoded, so that the next one can be drawn meanwhile. */
        async capture(selector: string) {
          const { png, ...facts } = await tab.evaluate(capture, [selector, PATIENCE_MS] as [string, number]);
          return { ...facts, screenshot: png ? encode(png) : undefined };
        },
      };
    },
  };
}
