import { test as base, vi } from 'vitest';
import { buildSite } from '../../../src/node/build-site.ts';
import { checkSite } from '../../../src/node/check/check-site.ts';
import { hashOf } from '../../../src/node/content.ts';
import { describeProblem } from '../../../src/node/report.ts';
import { openScratch } from '../../support/sites.ts';

vi.setConfig({ testTimeout: 120_000 });

/** `site` is a scratch folder whose `site/` can be checked, and built into `out/` without posters. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const scratch = openScratch();
    const lines = [];
    const log = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
    await use({
      ...scratch,
      log,
      logged: () => lines.splice(0).join('\n'),
      async check(files, options = {}) {
        scratch.write(files);
        const { problems } = await checkSite(scratch.path('site'), options, log);
        return problems.map((problem) => describeProblem(problem).replace(scratch.path('site/'), ''));
      },
      async build(files, { out = 'out', ...options } = {}) {
        scratch.write(files);
        await buildSite(scratch.path('site'), { out: scratch.path(out), posters: false, ...options }, log);
        return scratch.read(out);
      },
    });
    scratch.close();
  },
});

/** Files in a form that is quick to compare. */
export const digestOf = (files) => Object.entries(files).map(([name, bytes]) => `${name} ${hashOf(bytes)}`);

export const attributeIn = (html, name) => new RegExp(` ${name}="([^"]*)"`).exec(html)?.[1];
