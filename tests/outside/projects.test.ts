import { existsSync, readdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { afterAll, beforeAll } from 'vitest';
import { trio } from '../support/models.ts';
import { run, SLOW } from '../support/outside.ts';
import { CHECKOUT, htmlOf, openScratch, sceneOf } from '../support/sites.ts';
import { soon, test } from './visit.ts';

const site = openScratch();
const SCENE = sceneOf('/trio.glb', ['data-focus="Left"']);

beforeAll(() => run(site, 'npm pack --pack-destination', site.path(), CHECKOUT), SLOW.timeout);
afterAll(() => site.close(), SLOW.timeout);

/** Makes a project in a folder, with its own packages and the library. */
async function install(folder, dependencies, files) {
  const tarball = readdirSync(site.path()).find((name) => name.endsWith('.tgz'));
  site.write({ 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files }, folder);
  async function runThere(line, ...more) {
    const [command, ...args] = line.split(' ');
    const { status, stdout, stderr } = await site.exec(command, [...args, ...more], { cwd: folder });
    expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
    return stdout + stderr;
  }
  await runThere('npm install --prefer-offline --no-audit', site.path(tarball));
  return runThere;
}

/** Runs `visit` with the URL of a project's dev server. */
async function inDevelopment(folder, visit) {
  const vite = JSON.stringify(site.path(`${folder}/node_modules/vite/dist/node/index.js`));
  const program = `process.chdir(${JSON.stringify(folder)});
    const server = await (await import(${vite})).createServer({ server: { host: '127.0.0.1', port: 0 } });
    (await server.listen()).printUrls();`;
  const { child, match } = await site.start(
    ['--input-type=module', '-e', program],
    /http:\/\/127\.0\.0\.1:\d+\//,
  );
  await visit(match).finally(() => child.kill());
}

test.for([
  ['three 0.180', 'old', '180', /^18[78]$/],
  ['three 0.188', 'new', '188', /^188$/],
  ['three 0.187, under folders named assets and three', 'assets/three', '187', /^187$/],
])(
  'a project with %s installs, builds and shows a story',
  SLOW,
  async ([, folder, revision, drawnWith], { visit }) => {
    const { page, sees } = visit;
    const isShared = drawnWith.test(revision);
    const main = `import { gsap } from 'gsap'; import * as own from 'three';
    import { mount } from 'scrollstage'; import * as ours from 'scrollstage/three'; import 'scrollstage/style.css';
    const story = mount();
    window.facts = async () => ({
      own: own.REVISION, ours: ours.REVISION, isShared: own.Mesh === ours.Mesh, hasOneGsap: 'ScrollTrigger' in gsap.core.globals(),
    });`;
    const runThere = await install(
      folder,
      { three: `~0.${revision}.0`, gsap: '3', vite: '8' },
      {
        'vite.config.js':
          "import scrollstage from 'scrollstage/vite'; export default { plugins: [scrollstage({ posters: false })] };",
        'index.html': htmlOf(SCENE, '<script type="module" src="/main.js"></script>'),
        'main.js': main,
        'public/trio.glb': await trio(),
        'story/index.html': htmlOf(SCENE),
        'story/trio.glb': await trio(),
      },
    );
    expect(existsSync(site.path(`${folder}/node_modules/scrollstage/node_modules/three`))).toBe(!isShared);

    async function showsStory(url) {
      await page.goto(url);
      await sees('red');
      const facts = { own: revision, ours: expect.stringMatching(drawnWith), isShared, hasOneGsap: true };
      expect(await page.evaluate(() => window.facts())).toEqual(facts);
      await page.goto('about:blank');
    }
    await runThere('npx vite build');
    await showsStory((await visit.host({}, { '/': site.path(`${folder}/dist`) })).url);
    await inDevelopment(folder, showsStory);

    await runThere('npx scrollstage build story --out site --no-posters');
    await page.goto((await visit.host({}, { '/': site.path(`${folder}/site`) })).url);
    await sees('red');
    expect((await page.locator('canvas').getAttribute('data-engine')).replace('three.js r', '')).toMatch(
      drawnWith,
    );
  },
);

test(
  'in SvelteKit the Vite plugin gives the viewfinder, and leaves the build as it is',
  SLOW,
  async ({ visit }) => {
    const { page, sees } = visit;
    const config = (
      plugins,
    ) => `import { sveltekit } from '@sveltejs/kit/vite'; import scrollstage from 'scrollstage/vite';
    export default { plugins: [${plugins}] };`;
    const runThere = await install(
      'kit',
      {
        '@sveltejs/adapter-static': '3',
        '@sveltejs/kit': '2',
        '@sveltejs/vite-plugin-svelte': '7',
        svelte: '5',
        vite: '8',
      },
      {
        'svelte.config.js': `import adapter from '@sveltejs/adapter-static';
        export default { kit: { adapter: adapter(), version: { name: '1' } } };`,
        'vite.config.js': config('sveltekit()'),
        'src/app.html': htmlOf('<div>%sveltekit.body%</div>', '%sveltekit.head%'),
        'src/routes/+layout.js': 'export const prerender = true;',
        'src/routes/+page.svelte': `<script>
          import { onMount } from 'svelte'; import { mount } from 'scrollstage'; import 'scrollstage/style.css';
          onMount(() => mount().destroy);
        </script>${SCENE}`,
        'static/trio.glb': await trio(),
      },
    );
    await runThere('npx vite build');
    const without = Object.keys(site.read('kit/build'));
    site.write({ 'vite.config.js': config('scrollstage(), sveltekit()') }, 'kit');
    expect(await runThere('npx vite build')).not.toMatch(/overridden|rolldownOptions|rollupOptions/);
    expect(Object.keys(site.read('kit/build'))).toEqual(without);
    await page.goto((await visit.host({}, { '/': site.path('kit/build') })).url);
    await sees('red');

    await inDevelopment('kit', async (url) => {
      await page.goto(url);
      await sees('red');
      await soon(page.getByRole('button', { name: 'Viewfinder' })).toHaveCount(1);
      await page.goto('about:blank');
    });
  },
);
