import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { BROWSER_ARGS } from '../../src/node/browser.ts';
import { exportedModel } from '../support/exported-model.ts';
import { ensureBrowser } from '../support/install-browser.ts';
import { ktx2Of, redOverBlue } from '../support/media.ts';
import { installPacked, run, SLOW } from '../support/outside.ts';
import { pictureOf } from '../support/pixels.ts';
import { compressed, sailOf } from '../support/sails.ts';
import { serve } from '../support/server.ts';
import { CHECKOUT, htmlOf, sceneOf } from '../support/sites.ts';
import { jig } from '../support/step.ts';
import { test } from '../unit/node/scratch.ts';

const LOOPBACK = /http:\/\/127\.0\.0\.1:\d+\//;

/** Opens a page, and gives its first stage's picture once that is drawn without a complaint. */
async function stageAt(url) {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 800, height: 500 }, reducedMotion: 'reduce' });
    const complaints = [];
    page.on(
      'console',
      (message) => message.text().includes('Scrollstage') && complaints.push(message.text()),
    );
    await page.goto(url);
    await page.locator('[data-state=ready], [data-state=failed]').waitFor({ timeout: 120_000 });
    expect(complaints).toEqual([]);
    return await pictureOf(await page.locator('[data-picture]').screenshot());
  } finally {
    await browser.close();
  }
}

async function stageIn(folder) {
  const server = await serve({}, { '/sub/path/': folder });
  return stageAt(`${server.url}sub/path/`).finally(server.close);
}

/** What the README has a new user do. */
async function tellStory(site, ...buildFlags) {
  site.write({ 'my.glb': await exportedModel({ parts: 2, side: 256 }), 'jig.step': jig() }, '.');
  await run(site, 'npx scrollstage init story --model my.glb');
  const [customData] = JSON.parse(site.text('.vscode/settings.json'))['html.customData'];
  expect(site.text(customData)).toContain('"data-measure"');
  expect(await run(site, 'npx scrollstage inspect my.glb')).toContain('Knot 1');
  expect(await run(site, 'npx scrollstage inspect jig.step')).toContain('80 × 40 × 40 mm');
  expect(await run(site, 'npx scrollstage check story')).toContain('No mistakes');
  const table = await run(site, 'npx scrollstage build story --out dist', ...buildFlags);
  expect((await stageIn(site.path('dist'))).find('green').count).toBeGreaterThan(500);
  return table;
}

test('from a git URL', SLOW, async ({ site }) => {
  await run(site, 'npm init -y');
  await run(site, 'npm install --prefer-offline', `git+${pathToFileURL(CHECKOUT)}`);
  await tellStory(site, '--no-posters');
});

test(
  "from npm pack: the command, the types, and a Vite project of the user's own",
  SLOW,
  async ({ site }) => {
    const tarball = await installPacked(site);
    await run(site, 'node', join(CHECKOUT, 'node_modules/publint/src/cli.js'), 'run', tarball, '--strict');
    const shipped = Object.keys(site.read('node_modules/scrollstage/lib'));
    expect(shipped.filter((name) => /^site\/|\.glb$|(?<!\.d)\.ts$/.test(name))).toEqual([]);
    expect(await tellStory(site)).toMatch(/\d+ posters/);

    const script = "import { mount } from 'scrollstage'; import 'scrollstage/style.css'; mount();";
    site.write(
      {
        'index.html': htmlOf(
          sceneOf('sail.glb', [''], 'data-optimize="off"'),
          '<script type="module" src="/main.js"></script>',
        ),
        'main.js': script,
        'public/sail.glb': await compressed(sailOf(ktx2Of(redOverBlue), 'ktx2'), 'draco'),
        'with.mjs':
          "import scrollstage from 'scrollstage/vite'; export default { plugins: [scrollstage({ posters: false })] };",
        'without.mjs': 'export default {};',
        'types.mts': `import { mount, type Story } from 'scrollstage'; import scrollstage from 'scrollstage/vite';
        export const story: Story = mount(); scrollstage({ kinds: ['globe'] });
        // @ts-expect-error
        story.scrollTo(true);`,
      },
      'app',
    );
    await run(site, 'node --input-type=module -e', "import('scrollstage')");
    await run(
      site,
      join(CHECKOUT, 'node_modules/.bin/tsc'),
      ...'--noEmit --strict --skipLibCheck --module nodenext app/types.mts'.split(' '),
    );
    for (const config of ['app/with.mjs', 'app/without.mjs']) {
      await run(site, 'npx vite build app --base ./ --config', config);
      expect((await stageIn(site.path('app/dist'))).find('blue').count, config).toBeGreaterThan(500);
      const flags = ['--config', config, '--host', '127.0.0.1', '--port', '0', '--force'];
      const { child, match } = await site.start(['node_modules/vite/bin/vite.js', 'app', ...flags], LOOPBACK);
      expect((await stageAt(match)).find('blue').count, `${config} in development`).toBeGreaterThan(500);
      child.kill();
    }
  },
);
