import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import { build } from 'vite';
import { prepareFiles, watchModelRequests } from '../../support/prepared.ts';
import { htmlOf, openScratch } from '../../support/sites.ts';
import { watchModel } from '../../support/watch-model.ts';
import { test as base, expect } from '../lab.ts';
import { appOf } from './app.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const HEAD =
  '<link rel="stylesheet" href="/lab/style.css"><style>body { margin: 0; --scrollstage-fade: 0s }</style>';

const test = base.extend({
  /** The folder of the client's script. Only React's development build warns, and runs effects twice. */
  client: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const scratch = openScratch();
      await build({
        configFile: false,
        publicDir: false,
        logLevel: 'error',
        base: './',
        define: { 'process.env.NODE_ENV': '"development"' },
        resolve: { alias: { scrollstage: here('../../../src/index.ts') } },
        build: {
          outDir: scratch.path(),
          minify: false,
          rolldownOptions: { input: here('client.ts'), output: { entryFileNames: 'client.js' } },
        },
      });
      await use(scratch.path());
      scratch.close();
    },
    { scope: 'worker' },
  ],

  /** Streams one of the app's pages. What is late leaves the server once `sent` resolves. */
  open: async ({ lab, page, client }, use) => {
    lab.server.folders['/client/'] = client;
    lab.server.files['watch.glb'] = await watchModel();
    await use(async (name, { sent = Promise.resolve(), prepared } = {}) => {
      lab.server.files['index.html'] = (_, response) => {
        const given = `<script>window.given = ${JSON.stringify({ name, prepared })}</script>`;
        const body = new PassThrough();
        const rendering = renderToPipeableStream(appOf(name, sent, prepared), {
          bootstrapModules: ['/client/client.js'],
          onShellReady: () => rendering.pipe(body),
        });
        response
          .writeHead(200, { 'content-type': 'text/html' })
          .write(htmlOf('<main>', HEAD + given).split('\n</body>')[0]);
        body.pipe(response);
      };
      await page.goto(lab.server.url, { waitUntil: 'commit' });
    });
  },
});
test.describe.configure({ mode: 'default' });

const isReady = (page, id) => expect(page.locator(id)).toHaveAttribute('data-state', 'ready');

async function sees(lab, page, id, color) {
  await expect(async () => {
    await page.locator(id).evaluate((step) => step.scrollIntoView({ block: 'center' }));
    expect((await lab.look()).find(color).count).toBeGreaterThan(1000);
  }).toPass({ timeout: 30_000 });
}

function gate() {
  let open = () => {};
  const sent = new Promise((resolve) => {
    open = resolve;
  });
  return { sent, open };
}

for (const [name, id] of [
  ['late-scene', '#late'],
  ['late-step', '#blue'],
]) {
  test(`${name}: what is streamed in is left alone until React has hydrated it`, async ({
    lab,
    page,
    open,
  }) => {
    const server = gate();
    await open(name, { sent: server.sent });
    await isReady(page, '#first');
    server.open();
    await expect(page.locator(`.story ${id}`)).toBeVisible();
    await page.locator('#blue').evaluate((step) => step.scrollIntoView());
    await lab.frames(20);
    expect(await page.locator(id).evaluate((element) => element.outerHTML)).not.toMatch(
      /data-(state|stage|active|unseen)|style=/,
    );
    await page.evaluate(() => window.openGate());
    await sees(lab, page, '#blue', 'blue');
    await sees(lab, page, '#red', 'red');
  });
}

test('a scene in HTML that React only holds runs too', async ({ page, open }) => {
  await open('inner-html');
  await isReady(page, '#first');
});

test("under Strict Mode a child's tween is added once, and goes with the child", async ({
  lab,
  page,
  open,
}) => {
  await open('tween');
  await isReady(page, '#first');
  await page.evaluate(() => {
    window.handle = document.querySelector('#first').scrollstage;
  });
  const lid = () =>
    page.evaluate(() => {
      const { position } = window.handle.part('Lid');
      return { tweens: window.handle.timeline.getTweensOf(position).length, y: position.y };
    });
  await page.locator('#end').evaluate((step) => step.scrollIntoView());
  await expect(page.locator('output')).toHaveText('Lifting');
  await expect.poll(lid).toEqual({ tweens: 1, y: 0.5 });
  const lifted = (await lab.stage()).find('green').y;

  await page.getByRole('button', { name: 'Toggle' }).click();
  await expect.poll(lid).toEqual({ tweens: 0, y: 0 });
  await expect.poll(async () => (await lab.stage()).find('green').y).toBeGreaterThan(lifted + 20);
  await page.getByRole('button', { name: 'Toggle' }).click();
  await expect.poll(lid).toEqual({ tweens: 1, y: 0.5 });
  await page.evaluate(() => window.root.unmount());
  await expect.poll(lid).toEqual({ tweens: 0, y: 0 });
});

test('in development, the index is compared with the markup and with every byte of a file', async ({
  lab,
  page,
  open,
}) => {
  const requests = watchModelRequests(page);
  const model = await watchModel();
  const { files, index } = await prepareFiles({
    'watch.glb': model,
    'index.html': htmlOf(renderToString(appOf('plain')), HEAD),
  });
  Object.assign(lab.server.files, files);
  await open('plain', { prepared: index });
  await isReady(page, '#first');
  await expect(page.locator('[data-stage] > [data-poster]')).toHaveCount(1);
  // An equal index, as a server component sends it again.
  await page.evaluate(() => window.render(structuredClone(window.given.prepared)));
  await lab.frames(5);
  expect(await lab.events('ready')).toHaveLength(1);
  expect(requests.toSorted()).toEqual(['GET /scrollstage/watch-#.glb', 'GET /watch.glb']);
  expect([lab.warnings, lab.errors()]).toEqual([[], []]);

  const edited = Buffer.from(model.toString('latin1').replace('[1,0,0,1]', '[0,0,1,1]'), 'latin1');
  lab.server.files['watch.glb'] = edited;
  await open('plain', { prepared: index });
  await sees(lab, page, '#red', 'blue');
  expect(lab.errors()).toEqual([
    expect.stringContaining('/watch.glb: this file has changed since it was prepared'),
  ]);

  await open('tween', { prepared: index });
  await isReady(page, '#first');
  expect(lab.warnings).toEqual([
    expect.stringContaining('not in the index as it is now, so it runs from its source'),
  ]);
});
