import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Software WebGL gives the same pixels on every machine, with or without a GPU. */
export const BROWSER_ARGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
];

/** A Chrome or Chromium: the one that `SCROLLSTAGE_BROWSER` names, else one on PATH, installed, or Playwright's. */
export function findBrowser(): string | undefined {
  const { SCROLLSTAGE_BROWSER: setting, PATH = '' } = process.env;
  if (setting && !existsSync(setting)) {
    throw new Error(
      `SCROLLSTAGE_BROWSER is "${setting}", and there is no such file. Give the full path of Chrome or Chromium, or unset it.`,
    );
  }
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return setting || [...onPath, ...APPLICATIONS, chromium.executablePath()].find((path) => existsSync(path));
}
