import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { BROWSER_ARGS } from '../../src/node/browser.ts';
import { ensureBrowser } from '../support/install-browser.ts';
import { serve, TYPES } from '../support/server.ts';
import { installMeter } from './meter.ts';

export const VIEWPORT = { width: 960, height: 600 };
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  isMobile: true,
  hasTouch: true,
};
export const START_UP_MS = 2000;
export const NETWORK = {
  offline: false,
  latency: 60,
  downloadThroughput: 9e6 / 8,
  uploadThroughput: 9e6 / 8,
};

export const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median of each figure over some runs, rounded for a table. */
export const mediansOf = (runs) =>
  Object.fromEntries(
    Object.keys(runs[0]).map((figure) => [figure, Number(median(runs.map((run) => run[figure])).toFixed(2))]),
  );

/** When the first frame was seen, and the files of which a byte could have come before it was drawn. */
export async function firstFrame(page, asked) {
  const [seenMs, drawnEpochMs] = await page.evaluate(async () => [
    await meter.seen,
    performance.timeOrigin + meter.frames[0].doneMs,
  ]);
  return {
    seconds: seenMs / 1000,
    files: asked.filter(({ epochMs }) => epochMs + NETWORK.latency < drawnEpochMs),
  };
}

/**
 * Serves a folder gzipped, and notes when each file was asked for and what it weighs. `read` may change a file, and
 * `send` may take its time.
 */
export async function serveGzipped(
  folder,
  read = readFileSync,
  send = (response, body) => response.end(body),
) {
  const asked = [];
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => {
      const path = join(entry.parentPath, entry.name);
      const body = gzipSync(read(path));
      const type = TYPES[extname(path)] ?? 'application/octet-stream';
      const answer = (_, response) => {
        asked.push({ name: entry.name, bytes: body.length, epochMs: Date.now() });
        response.writeHead(200, {
          'content-type': type,
          'content-encoding': 'gzip',
          'content-length': body.length,
        });
        send(response, body);
      };
      return [relative(folder, path), answer];
    });
  return { asked, ...(await serve(Object.fromEntries(files))) };
}

/**
 * Opens a site cold, in a new browser, and hands `measure` the page at its first frame. The files come gzipped over
 * a slow line, unless `throttled` is false.
 */
export async function visit(folder, measure, { scripts = [], throttled = true, ...context } = {}) {
  const server = await (throttled ? serveGzipped(folder) : serve({}, { '/': folder }));
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
  try {
    const page = await browser.newPage({ viewport: VIEWPORT, ...context });
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => console.error(folder, error));
    // The compiler that runs this file wraps named functions in a call of its own.
    await page.addInitScript('window.__name = (named) => named');
    for (const script of [...scripts, installMeter]) await page.addInitScript(script);
    if (throttled) {
      const session = await page.context().newCDPSession(page);
      await session.send('Network.enable');
      await session.send('Network.emulateNetworkConditions', NETWORK);
    }
    // A browser that has only just started is still busy with itself.
    await page.waitForTimeout(START_UP_MS);
    await page.goto(server.url, { waitUntil: 'commit' });
    await page.waitForFunction(() => window.meter?.frames.length > 0, null, { polling: 200 });
    return await measure(page, server.asked);
  } finally {
    await browser.close();
    await server.close();
  }
}
