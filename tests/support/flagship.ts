import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { serve } from './server.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Builds the flagship as `npm run build` does, but for its posters, into a new temporary folder. */
export async function buildFlagship() {
  const folder = mkdtempSync(join(tmpdir(), 'scrollstage-flagship-'));
  await promisify(execFile)(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', '--outDir', folder],
    {
      cwd: ROOT,
      env: { ...process.env, SCROLLSTAGE_POSTERS: 'off' },
    },
  );
  return folder;
}

export async function serveFlagship() {
  const folder = await buildFlagship();
  const server = await serve({}, { '/': folder });
  return { url: server.url, close: () => server.close().then(() => rmSync(folder, { recursive: true })) };
}

/** What a visitor stops at. */
export const STOPS = '[data-step], [data-scene="nest"] > a, main > section:not([data-scene]), footer';

/** Runs in the page: whether every scene in view has been drawn, and no text in view is still coming in. */
export function isDrawn() {
  return [...document.querySelectorAll('[data-scene], [data-reveal]')].every((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    if (top > innerHeight - 60 || bottom < 60) return true;
    if (element.dataset.scene) return element.dataset.state === 'ready';
    return !element.hasAttribute('data-unseen') && element.getAnimations().length === 0;
  });
}

/** Runs in the page: how far it can be scrolled sideways. */
export const sideways = () => document.documentElement.scrollWidth - document.documentElement.clientWidth;
