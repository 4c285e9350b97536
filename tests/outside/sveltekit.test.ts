import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { installPacked, run, SLOW } from '../support/outside.ts';
import { serve } from '../support/server.ts';
import { htmlOf, openScratch } from '../support/sites.ts';
import { watchModel } from '../support/watch-model.ts';
import { expectDeployed, LOOPBACK, recipeFiles, runRecipe, tourApp } from './visit-app.ts';

const PACKAGES = [
  '@sveltejs/kit@2',
  '@sveltejs/adapter-static@3',
  '@sveltejs/vite-plugin-svelte@7',
  'svelte@5',
  'vite@8',
];
const site = openScratch();

beforeAll(async () => {
  vi.stubEnv('NODE_ENV', undefined);
  vi.stubEnv('VITEST', undefined);
  await installPacked(site, ...PACKAGES);
  await run(site, 'npm pkg set type=module');
  site.write(
    {
      ...recipeFiles('src/routes/+layout.js', 'src/routes/+layout.svelte', 'src/routes/+page.svelte'),
      'src/routes/about/+page.svelte': '<a href="/">Home</a>',
      'src/app.html': htmlOf('<div style="display: contents">%sveltekit.body%</div>', '%sveltekit.head%'),
      'svelte.config.js':
        "import adapter from '@sveltejs/adapter-static'; export default { kit: { adapter: adapter() } };",
      'vite.config.js':
        "import { sveltekit } from '@sveltejs/kit/vite'; export default { plugins: [sveltekit()] };",
      'static/watch.glb': await watchModel(),
    },
    '.',
  );
  await runRecipe(site, 'SvelteKit');
}, SLOW.timeout);

afterAll(() => {
  vi.unstubAllEnvs();
  site.close();
}, SLOW.timeout);

test('adapter-static, prepared from its folder', SLOW, async () => {
  await runRecipe(site, 'Preparing SvelteKit');
  const host = await serve({}, { '/': site.path('build') });
  await expectDeployed(host.url).finally(host.close);
});

test('vite dev: it is prepared from its URL, and warns of nothing', SLOW, async () => {
  const vite = ['node_modules/vite/bin/vite.js', 'dev', '--host', '127.0.0.1', '--port', '0'];
  const { child, match: url } = await site.start(vite, LOOPBACK);
  expect(await run(site, `npx scrollstage prepare ${url} --out static/scrollstage`)).toContain(
    'Checked 1 scene',
  );
  expect(await tourApp(url)).toContain('GET /scrollstage/watch-#.glb');
  child.kill();
});
