import { spawnSync } from 'node:child_process';
import { findBrowser } from '../../src/node/browser.ts';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 }).status === 0;

/** The path of a browser for the tests, which is installed first if there is none. */
export function ensureBrowser() {
  const isRoot = process.getuid?.() === 0;
  const installers = [
    `npx playwright install chromium --no-shell${isRoot ? ' --with-deps' : ''}`,
    ...(isRoot
      ? ['apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium']
      : []),
  ];
  let path = findBrowser();
  for (const installer of installers) if (!path && run(installer)) path = findBrowser();
  if (path) return path;
  throw new Error(
    'The tests need Chrome or Chromium, and none could be found or installed. Install Google Chrome, or run "sudo apt-get install chromium", or set SCROLLSTAGE_BROWSER to the full path of one.',
  );
}
