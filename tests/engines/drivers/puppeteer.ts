import { launch } from 'puppeteer-core';
import { ensureBrowser } from '../../support/install-browser.ts';
import { findProgram } from './programs.ts';

async function drive(options) {
  const browser = await launch(options);
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    run: (script, ...args) => page.evaluate(script, ...args),
    resize: (size) => page.setViewport(size),
    click: ({ x, y }) => page.mouse.click(x, y),
    async wheel({ x, y }, deltaY) {
      await page.mouse.move(x, y);
      await page.mouse.wheel({ deltaY });
    },
    press: (key) => page.keyboard.press(key),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

export const openChromium = () =>
  drive({
    executablePath: ensureBrowser(),
    // Chromium will not start as root with its sandbox, and CI is root.
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'].concat(
      process.getuid?.() === 0 ? ['--no-sandbox'] : [],
    ),
  });

export const openFirefox = (env) =>
  drive({
    browser: 'firefox',
    executablePath:
      process.env.SCROLLSTAGE_FIREFOX ??
      findProgram(['firefox-esr', 'firefox'], 'Install Firefox, or set SCROLLSTAGE_FIREFOX to its path.'),
    headless: false,
    env: { ...process.env, ...env },
    extraPrefsFirefox: { 'webgl.force-enabled': true },
  });
