import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '../browser/lab.ts';
import { trio } from '../support/models.ts';
import { CHECKOUT, htmlOf, sceneOf } from '../support/sites.ts';
import { test } from './project.ts';

test('the exports resolve, and are safe to import on a server', async ({ project }) => {
  const program = `import { readFileSync } from 'node:fs';
    import { mount } from 'scrollstage';
    import plugin from 'scrollstage/vite';
    const read = (name) => readFileSync(new URL(import.meta.resolve(name)), 'utf8');
    console.log(typeof mount, plugin().name, JSON.parse(read('scrollstage/package.json')).name,
      /@layer scrollstage|layer\\(scrollstage\\)/.test(read('scrollstage/style.css')));`;
  project.write({ 'main.js': program }, '');
  expect(await project.node(['main.js'])).toMatchObject({
    stdout: 'function scrollstage scrollstage true\n',
  });
});

test('a typed program compiles', async ({ project }) => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext', types: [] };
  project.write(
    {
      'program.ts': readFileSync(new URL('program.ts', import.meta.url)),
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['program.ts'] }),
    },
    '',
  );
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  expect(await project.node([tsc])).toMatchObject({ status: 0, stdout: '' });
});

function viteBuild(project, options) {
  const program = `import { build } from 'vite';
    import scrollstage from 'scrollstage/vite';
    await build({ root: 'site', base: './', plugins: [scrollstage(${JSON.stringify(options)})] });`;
  project.write({ 'build.js': program }, '');
  return project.node(['build.js']);
}

test('the Vite plugin adds the runtime and posters', async ({ project, lab, page }) => {
  project.write({ 'index.html': htmlOf(sceneOf('trio.glb')), 'public/trio.glb': await trio() });
  expect(await viteBuild(project)).toMatchObject({ status: 0 });
  lab.server.folders['/dist/'] = project.path('site/dist');
  await page.goto(`${lab.server.url}dist/`);
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  await expect(page.locator('[data-step] [data-poster]')).toBeAttached();
});

test("the Vite plugin's posters, kinds and formats, on a page that mounts for itself", async ({
  project,
}) => {
  const body = `${sceneOf('trio.glb')}${sceneOf('a.vox', [''], 'data-format="vox"')}<div data-scene="globe"></div>`;
  project.write({
    'index.html': htmlOf(body, '<script type="module" src="main.js"></script>'),
    'main.js': "import { mount } from 'scrollstage'; import 'scrollstage/style.css'; mount();",
    'public/trio.glb': await trio(),
    'public/a.vox': 'box',
  });
  const refused = await viteBuild(project, { posters: false });
  expect(refused.status).toBe(1);
  for (const name of ['globe', 'vox']) expect(refused.stderr).toContain(name);
  const options = { posters: false, kinds: ['globe'], formats: ['vox'] };
  expect(await viteBuild(project, options)).toMatchObject({ status: 0 });
  expect(project.text('site/dist/index.html')).not.toContain('data-poster');
});
