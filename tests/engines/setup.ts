import assert from 'node:assert/strict';
import { ensureBrowser } from '../support/install-browser.ts';
import { openScratch } from '../support/sites.ts';
import { FILES, PAGES, PAGES_WITH_POSTERS } from './site.ts';

/** Builds the site with the command. Most of it has no posters, which could pass for a drawn picture. */
export default async function setup() {
  ensureBrowser();
  const scratch = openScratch();
  for (const [name, pages, posters] of [
    ['plain', PAGES, 'off'],
    ['posters', PAGES_WITH_POSTERS, 'on'],
  ]) {
    scratch.write({ ...FILES, ...pages }, name);
    const { status, stderr } = await scratch.cli(['build', name, '--out', `out/${name}`], {
      env: { SCROLLSTAGE_POSTERS: posters },
    });
    assert.equal(status, 0, stderr);
  }
  process.env.SCROLLSTAGE_SITE = scratch.path('out');
  return scratch.close;
}
