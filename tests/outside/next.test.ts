import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { installPacked, run, SLOW } from '../support/outside.ts';
import { watchModelRequests } from '../support/prepared.ts';
import { serve } from '../support/server.ts';
import { openScratch } from '../support/sites.ts';
import { watchModel } from '../support/watch-model.ts';
import {
  expectDeployed,
  LOOPBACK,
  recipeFiles,
  runRecipe,
  sees,
  soon,
  tourApp,
  withPage,
} from './visit-app.ts';

const ABOUT = `import Link from 'next/link';
export default function About() { return <Link href="/">Home</Link>; }`;
/** Its second scene comes once the test's own server has answered. */
const STREAMED = `import { connection } from 'next/server';
import { Suspense } from 'react';
import { Watch } from '../watch';
async function Late() {
  await connection();
  await fetch(process.env.SLOW_DATA ?? '', { cache: 'no-store' });
  return <section id="late" data-scene="model" data-src="/watch.glb"><div data-step data-tint="Case: blue"><h2>Late</h2></div></section>;
}
export default function Streamed() { return <><Watch /><Suspense fallback={<p>Wait</p>}><Late /></Suspense></>; }`;

const site = openScratch();
const configure = (options) =>
  site.write({ 'next.config.mjs': `export default ${JSON.stringify(options)};` }, '.');
const data = await serve({ 'index.html': '' });

beforeAll(async () => {
  vi.stubEnv('NODE_ENV', undefined);
  vi.stubEnv('NEXT_TELEMETRY_DISABLED', '1');
  vi.stubEnv('SLOW_DATA', data.url);
  await installPacked(
    site,
    'next@16',
    'react@19',
    'react-dom@19',
    'typescript@5',
    '@types/react@19',
    '@types/node@20',
  );
  await run(site, 'npm pkg set type=module');
  configure({});
  site.write(
    {
      ...recipeFiles('app/layout.tsx', 'app/page.tsx', 'app/watch.tsx'),
      'app/about/page.tsx': ABOUT,
      'app/streamed/page.tsx': STREAMED,
      'public/watch.glb': await watchModel(),
    },
    '.',
  );
  await runRecipe(site, 'Next.js');
}, SLOW.timeout);

afterAll(async () => {
  vi.unstubAllEnvs();
  await data.close();
  site.close();
}, SLOW.timeout);

async function withServer(command, visit) {
  const args = ['node_modules/next/dist/bin/next', command, '--hostname', '127.0.0.1', '--port', '0'];
  const { child, match } = await site.start(args, new RegExp(`${LOOPBACK.source}(?=[^]*Ready)`));
  try {
    await visit(match);
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}

/** The story is running before the scene leaves the server. */
async function expectStreamedScene(url) {
  let requests = [];
  await withPage(async (page) => {
    requests = watchModelRequests(page);
    const asked = new Promise((resolve) => {
      data.files['index.html'] = (_, response) => resolve(response);
    });
    await page.goto(`${url}/streamed`, { waitUntil: 'commit' });
    await sees(page, 'red');
    await soon(page.getByText('Wait')).toBeVisible();
    (await asked).end();
    await page
      .getByRole('heading', { name: 'Late' })
      .evaluate((heading) => heading.closest('#late').scrollIntoView());
    await sees(page, 'blue', '#late');
    await soon(page.locator('#late [data-stage] > [data-poster]')).toHaveCount(1);
  }).finally(() => Object.assign(data.files, { 'index.html': '' }));
  return requests;
}

test('next dev: it is prepared from its URL, and warns of nothing under Strict Mode', SLOW, async () => {
  await withServer('dev', async (url) => {
    // No link leads to the second page.
    const prepare = () => runRecipe(site, 'Preparing for `next start`', `${url} ${url}/streamed`);
    expect(await prepare()).toContain('Checked 3 scenes on 2 pages');
    await soon.poll(async () => (await fetch(url)).text()).toContain('poster-');
    expect(await prepare()).not.toMatch(/Optimising|Rendering|Wrote/);
    expect(await tourApp(url)).toContain('GET /scrollstage/watch-#.glb');
    await expectStreamedScene(url);
  });
});

test('next start', SLOW, async () => {
  await run(site, 'npx next build');
  await withServer('start', async (url) => {
    await expectDeployed(url);
    expect(await expectStreamedScene(url)).not.toContain('GET /watch.glb');
  });
});

test('a misspelt keyword is a type error', SLOW, async () => {
  const watch = site.text('app/watch.tsx');
  site.write({ 'app/watch.tsx': watch.replace('data-fit="tight"', 'data-fit="tigth"') }, '.');
  const { stdout } = await site.exec('npx', ['tsc', '--noEmit', '--pretty', 'false']);
  site.write({ 'app/watch.tsx': watch }, '.');
  expect(stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm)).toEqual(['app/watch.tsx']);
  expect(stdout).toContain(`Type '"tigth"' is not assignable`);
});

test("output: 'export', prepared from its folder", SLOW, async () => {
  for (const folder of ['app/streamed', 'public/scrollstage', '.next'])
    rmSync(site.path(folder), { recursive: true, force: true });
  configure({ output: 'export', trailingSlash: true });
  await runRecipe(site, 'Next.js');
  await runRecipe(site, 'Preparing an export');
  const host = await serve({}, { '/': site.path('out') });
  await expectDeployed(host.url).finally(host.close);
});
