import { openDisplay } from './programs.ts';
import { openChromium, openFirefox } from './puppeteer.ts';
import { openWebKit } from './webkit.ts';

const onDisplay = (open) => async () => {
  const display = await openDisplay();
  const driver = await open(display.env);
  return { ...driver, close: () => driver.close().finally(display.close) };
};

/**
 * Each opens a browser with one tab, and gives the same driver for it: `version`, `goto(url)`, `reload()`,
 * `run(script, ...args)`, `resize(size)`, `click(point)`, `wheel(point, deltaY)`, `press(key)`, `screenshot()`, `close()`.
 */
export const ENGINES = {
  chromium: openChromium,
  firefox: onDisplay(openFirefox),
  webkit: onDisplay(openWebKit),
};
