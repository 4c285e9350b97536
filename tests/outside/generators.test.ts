import { join } from 'node:path';
import { expect } from 'vitest';
import { doll } from '../../src/node/init/doll.ts';
import { gyroscope } from '../../src/node/init/gyroscope.ts';
import { exampleIn } from '../support/docs.ts';
import { CHECKOUT } from '../support/sites.ts';
import { test } from '../unit/node/scratch.ts';

const recipe = (heading, language) => exampleIn('generators.md', heading, language);

function expectStory(html) {
  expect(html).toMatch(/data-src="\.\.\/scrollstage-files\/gyroscope-\w+\.glb"/);
  expect(html).toMatch(
    /<div data-step [^>]*data-orbit-mobile="0deg 60deg"[^>]*>\s*<h2[^>]*>All the weight at the <strong>rim/,
  );
  expect(html).toMatch(/data-focus="?Rotor/);
  expect(html).toContain('<script type="module" src="../scrollstage-files/story-');
}

test("Hugo's shortcodes make a story, and its menu a nest", async ({ site }) => {
  const menu = ['About', 'Work'].map(
    (name, at) => `[[menu.main]]\nname = "${name}"\nurl = "/${name.toLowerCase()}/"\nweight = ${at + 1}`,
  );
  const project = {
    'config.toml': `baseURL = "https://example.com/blog/"\ndisableKinds = ["taxonomy", "term"]\n${menu.join('\n')}`,
    'layouts/shortcodes/scene.html': recipe('The scene shortcode', 'html'),
    'layouts/shortcodes/step.html': recipe('The step shortcode', 'html'),
    'layouts/partials/nest.html': recipe("A nest from the site's menu", 'html'),
    'layouts/_default/single.html': '<!doctype html><title>{{ .Title }}</title>{{ .Content }}',
    'layouts/index.html': '<!doctype html><title>Home</title>{{ partial "nest.html" . }}',
    'content/work.md': `---\ntitle: Work\n---\n${recipe('A story in Hugo', 'md')}`,
    'static/models/gyroscope.glb': await gyroscope(),
    'static/models/doll.glb': await doll(),
  };
  site.write(project, 'project');
  const hugo = await site.exec('hugo', ['--minify', '--destination', '../site'], { cwd: 'project' });
  expect(hugo, 'This test needs hugo on PATH').toMatchObject({ status: 0 });
  const out = await site.build({}, { base: '/blog/' });
  expectStory(String(out['work/index.html']));
  expect(String(out['index.html'])).toMatch(
    /data-src="scrollstage-files\/doll-.*href=\/blog\/about\/>About<\/a>\s*<a href=\/blog\/work\/>Work/s,
  );
});

test("Eleventy's shortcodes make a story", async ({ site }) => {
  const project = {
    'eleventy.config.mjs': recipe('The shortcodes', 'js'),
    '_includes/page.njk': '<!doctype html><title>Work</title>{{ content | safe }}',
    'work.md': `---\nlayout: page.njk\n---\n${recipe('A story in Eleventy', 'md')}`,
    'models/gyroscope.glb': await gyroscope(),
  };
  site.write(project, 'project');
  const eleventy = join(CHECKOUT, 'node_modules/@11ty/eleventy/cmd.cjs');
  expect(await site.exec(process.execPath, [eleventy, '--output=../site'], { cwd: 'project' })).toMatchObject(
    { status: 0 },
  );
  expectStory(String((await site.build({}))['work/index.html']));
});
