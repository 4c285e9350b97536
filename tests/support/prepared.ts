import { expect } from '@playwright/test';
import { openScratch } from './sites.ts';

/** Runs `prepare` on some files. It gives them with what it wrote, by their paths in the site. */
export async function prepareFiles(files, ...flags) {
  const scratch = openScratch();
  try {
    scratch.write(files);
    const { status, stderr } = await scratch.cli(['prepare', 'site', '--out', 'site/scrollstage', ...flags]);
    expect(status, stderr).toBe(0);
    return {
      files: scratch.read('site'),
      index: JSON.parse(scratch.text('site/scrollstage/index.json')),
      stderr,
    };
  } finally {
    scratch.close();
  }
}

/** Lists a page's requests for models, as `GET /watch.glb`, with the hashes in names as `#`. */
export function watchModelRequests(page) {
  const requests = [];
  page.on('request', (request) => {
    const { pathname } = new URL(request.url());
    if (pathname.endsWith('.glb'))
      requests.push(`${request.method()} ${pathname.replace(/-\w{10}\./, '-#.')}`);
  });
  return requests;
}
