import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildLab } from '../browser/setup.ts';
import { ensureBrowser } from '../support/install-browser.ts';

/** A lab for each version of three.js that the package allows. Tests get the newest. */
export default async function setup() {
  ensureBrowser();
  const folder = mkdtempSync(join(tmpdir(), 'scrollstage-labs-'));
  process.env.SCROLLSTAGE_LAB = join(folder, 'newest');
  process.env.SCROLLSTAGE_OLDEST_LAB = join(folder, 'oldest');
  await buildLab(process.env.SCROLLSTAGE_LAB, 'three-newest');
  await buildLab(process.env.SCROLLSTAGE_OLDEST_LAB, 'three');
  return () => rmSync(folder, { recursive: true });
}
