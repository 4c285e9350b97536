import { mkdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { afterAll, beforeAll } from 'vitest';
import { typeOf } from '../../src/node/media-types.ts';
import { exampleIn } from '../support/docs.ts';
import { ktx2Of, redOverBlue } from '../support/media.ts';
import { trio } from '../support/models.ts';
import { installPacked, run, SLOW } from '../support/outside.ts';
import { compressed, sailOf } from '../support/sails.ts';
import { htmlOf, openScratch, sceneOf } from '../support/sites.ts';
import { soon, test } from './visit.ts';

const recipe = (heading, language) => exampleIn('embedding.md', heading, language);
const site = openScratch();

beforeAll(() => installPacked(site, 'astro@5', 'react@19', 'react-dom@19', 'vite@8'), SLOW.timeout);
afterAll(() => site.close(), SLOW.timeout);

test('one script tag, from another origin, with Draco and KTX2', SLOW, async ({ visit }) => {
  mkdirSync(site.path('public'), { recursive: true });
  await run(site, recipe('One script tag', 'sh').trim());
  const folder = site.read('public');
  const withCors = Object.entries(folder).map(([name, bytes]) => [
    name,
    (_, response) =>
      response
        .writeHead(200, { 'content-type': typeOf(name), 'access-control-allow-origin': '*' })
        .end(bytes),
  ]);
  const other = await visit.host(Object.fromEntries(withCors));
  const tags = recipe('One script tag', 'html').replaceAll('https://static.example.com/', other.url);
  const own = await visit.host({
    'index.html': htmlOf(sceneOf('sail.glb', [''], 'data-shadow="0"'), tags),
    'sail.glb': await compressed(sailOf(ktx2Of(redOverBlue), 'ktx2'), 'draco'),
  });
  await visit.page.goto(own.url);
  await visit.sees('blue');
  expect(own.requests).toEqual(['/', '/sail.glb']);
  expect(other.requests).not.toContain('/scrollstage/three.js');
  for (const part of [/draco.*wasm$/, /basis.*wasm$/, /\.lighting$/])
    expect(other.requests).toContainEqual(expect.stringMatching(part));

  // A page may add ?v=2 to the script's URL, and a chunk that imported it would then run it again.
  expect(
    Object.keys(folder).filter((name) => name.endsWith('.js') && folder[name].includes('scrollstage.js')),
  ).toEqual([]);
  for (const notice of ['## three', '## gsap', '## lenis', '## Scrollstage', 'Apache License'])
    expect(String(folder['scrollstage/LICENSES.md'])).toContain(notice);
});

test("one script tag, and a mesh of the page's own", SLOW, async ({ visit }) => {
  const folder = site.path('node_modules/scrollstage/lib/browser');
  const tags = [recipe('Your own three.js', 'html'), recipe('One script tag', 'html')].join('');
  const head = `${tags.replaceAll('https://static.example.com/', '/')}<script type="module" src="ball.js"></script>`;
  const files = {
    'index.html': htmlOf(sceneOf('trio.glb'), head),
    'ball.js': recipe('Your own three.js', 'js'),
    'trio.glb': await trio(),
  };
  await visit.page.goto((await visit.host(files, { '/scrollstage/': folder })).url);
  await visit.sees('yellow');
});

test('scrollstage/auto can be imported on a server, and has types', SLOW, async () => {
  await run(site, 'node --input-type=module -e', "import 'scrollstage/auto'");
  const types = `import { story } from 'scrollstage/auto'; story?.refresh();
    // @ts-expect-error
    story?.scrollTo(true);`;
  site.write({ 'types.mts': types }, '.');
  const tsc = new URL('../../node_modules/.bin/tsc', import.meta.url).pathname;
  await run(site, `${tsc} --noEmit --strict --skipLibCheck --module nodenext types.mts`);
});

test('with the Vite plugin, scrollstage/auto has the viewfinder in development', SLOW, async ({ visit }) => {
  site.write(
    {
      'vite.config.mjs':
        "import scrollstage from 'scrollstage/vite'; export default { plugins: [scrollstage()] };",
      'main.js': "import 'scrollstage/auto'; import 'scrollstage/style.css';",
      'index.html': htmlOf(
        sceneOf('trio.glb', ['data-focus="Left"']),
        '<script type="module" src="/main.js"></script>',
      ),
      'public/trio.glb': await trio(),
    },
    'auto',
  );
  const vite = ['node_modules/vite/bin/vite.js', 'auto', '--host', '127.0.0.1', '--port', '0'];
  const { child, match } = await site.start(vite, /http:\/\/127\.0\.0\.1:\d+\//);
  await visit.page.goto(match);
  await visit.sees('red');
  await soon(visit.page.getByRole('button', { name: 'Viewfinder' })).toHaveCount(1);
  await visit.page.close();
  child.kill();
});

test('React: strict mode, a render that changes text and steps, and unmounting', SLOW, async ({ visit }) => {
  const { page, sees } = visit;
  const main = `import { StrictMode } from 'react'; import { createRoot } from 'react-dom/client'; import { Tour } from './Tour.jsx';
    const root = createRoot(document.querySelector('main'));
    window.show = (steps) => root.render(<StrictMode>{steps && <Tour steps={steps} />}</StrictMode>);`;
  site.write(
    {
      'Tour.jsx': exampleIn('frameworks.md', 'A story in React', 'jsx'),
      'main.jsx': main,
      'index.html': htmlOf('<main></main>', '<script type="module" src="/main.jsx"></script>'),
      'public/watch.glb': await trio(),
    },
    'react',
  );
  // Only React's development build runs effects twice.
  const built = await site.exec('npx', ['vite', 'build', 'react'], { env: { NODE_ENV: 'development' } });
  expect(built).toMatchObject({ status: 0 });
  await page.goto((await visit.host({}, { '/': site.path('react/dist') })).url);
  const show = (steps) =>
    page.evaluate(
      (steps) => window.show(steps),
      steps && Object.entries(steps).map(([part, title]) => ({ part, title })),
    );

  await show({ Left: 'Red' });
  await sees('red');
  await soon(page.locator('canvas')).toHaveCount(1);
  await show({ Right: 'Blue', Left: 'Still red' });
  await soon(page.locator('h2')).toHaveText(['Blue', 'Still red']);
  await page.evaluate(() => scrollTo(0, 0));
  await sees('blue');
  await page.locator('[data-focus=Left]').evaluate((step) => step.scrollIntoView());
  await sees('red');
  await show({ Right: 'Only blue' });
  await soon(page.locator('h2')).toHaveText(['Only blue']);
  await sees('blue');

  await show(null);
  await soon(page.locator('body *')).toHaveCount(1);
  await soon(page.locator('html')).not.toHaveClass(/lenis/);
});

test.for([
  ['with its router', true],
  ['without its router, and with the Vite plugin', false],
])('Astro %s: forwards and Back, before and after the command', SLOW, async ([, routes], { visit }) => {
  const { page, sees } = visit;
  const layout = recipe('Astro', 'astro');
  const story = recipe('A story in Astro', 'astro');
  site.write(
    {
      'src/layouts/Layout.astro': routes ? layout : layout.replace('<ClientRouter />', ''),
      'astro.config.mjs': `import scrollstage from 'scrollstage/vite';
        export default { vite: { plugins: [${routes ? '' : 'scrollstage()'}] } };`,
      'src/pages/index.astro': story.replace('Balance', 'Left'),
      'src/pages/about.astro': story.replaceAll(
        /<div data-step[^>]*>/g,
        '<div data-step data-focus="Right">',
      ),
      'public/watch.glb': await trio(),
    },
    '.',
  );
  for (const line of recipe('A story in Astro', 'sh').trim().split('\n')) await run(site, line);
  expect(site.text('site/index.html')).not.toMatch(/scrollstage-files\/(story|scrollstage)-/);

  for (const folder of ['dist', 'site']) {
    await page.goto((await visit.host({}, { '/': site.path(folder) })).url);
    await page.evaluate(() => Object.assign(window, { isFirstDocument: true }));
    const atLastStep = () =>
      page
        .locator('[data-step]')
        .last()
        .evaluate((step) => step.scrollIntoView());
    await atLastStep();
    await sees('red');
    await page.getByRole('link', { name: 'About' }).click();
    await soon(page.locator('[data-focus=Right]')).toHaveCount(2);
    await sees('blue');
    expect(await page.evaluate(() => 'isFirstDocument' in window)).toBe(routes);
    await page.goBack();
    await soon(page.locator('[data-focus=Left]')).toHaveCount(1);
    await sees('red');
    await page.goForward();
    await soon(page.locator('[data-focus=Right]')).toHaveCount(2);
    await sees('blue');
    await soon(page.locator('canvas')).toHaveCount(1);
  }
});
