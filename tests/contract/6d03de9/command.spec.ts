import { expect, PHONE } from '../../browser/lab.ts';
import { glbOf } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { jig } from '../../support/step.ts';
import { test } from '../project.ts';
import { BALL_TRIANGLES, casket, heavyBall } from './models.ts';
import { expectPlaces } from './places.ts';
import { watchTriangles } from './triangles.ts';

const PLAIN = 'data-shadow="0" data-occlusion="0"';
const STYLE = '<style>body { margin: 0; --scrollstage-fade: 0s }</style>';
const withContent = (scene, content) => scene.replace('</h2>', `</h2>${content}`);

async function openBuilt({ project, lab, page }, name) {
  lab.server.folders['/out/'] = project.path('out');
  await page.goto(`${lab.server.url}out/${name}`);
  await page.evaluate(async () => {
    window.story = (await import(document.querySelector('script[type="module"][src]').src)).story;
  });
  await lab.go('#s0');
}

test('inspect folds repeats, and --all lists each', async ({ project }) => {
  const bolts = Array.from({ length: 80 }, (_, at) => ({
    name: `Bolt ${at + 1}`,
    color: 'grey',
    at: [at, 0, 0],
  }));
  project.write({ 'a.glb': await glbOf(bolts) }, '');
  expect((await project.run('inspect a.glb')).stdout).not.toContain('Bolt 37');
  const { stdout } = await project.run('inspect a.glb --all');
  expect(new Set(stdout.match(/Bolt \d+/g)).size).toBe(80);
});

test("init names html-data.json in the editor's settings", async ({ project }) => {
  expect(await project.run('init starter')).toMatchObject({ status: 0 });
  expect(JSON.parse(project.text('.vscode/settings.json'))['html.customData']).toEqual([
    './node_modules/scrollstage/lib/html-data.json',
  ]);
});

test('check takes the attributes, and finds wrong names and values in them', async ({ project }) => {
  const pageOf = (lid, wrong = '') =>
    htmlOf(
      withContent(
        sceneOf(
          'a.glb',
          [
            `data-fit="tight${wrong}" data-pieces="${lid}" data-move="${lid}: 0 1mm 0" data-turn="${lid}: x 9" data-tint="${lid}: red" data-focus="${lid}@0 0 0"`,
          ],
          `data-up="z${wrong}" data-file-unit="ft${wrong}" data-detail="full${wrong}" data-edges data-occlusion`,
        ),
        `<i data-measure="${lid} x" data-unit="cm${wrong}"></i><input type="range" data-adjust="explode${wrong}">`,
      ),
    );
  const check = async () => JSON.parse((await project.run('check site --json')).stdout).problems;
  project.write({ 'index.html': pageOf('Lid'), 'a.glb': await casket() });
  expect(await check()).toEqual([]);
  project.write({ 'index.html': pageOf('Lidd', 'q') });
  const problems = await check();
  const attributesWith = (code) =>
    problems
      .filter((problem) => problem.code === code)
      .map(({ message }) => /data-([a-z-]+)=/.exec(message)[1])
      .sort();
  expect(attributesWith('unknown-name')).toEqual(['focus', 'measure', 'move', 'pieces', 'tint', 'turn']);
  expect(attributesWith('bad-value')).toEqual(['adjust', 'detail', 'file-unit', 'fit', 'unit', 'up']);
});

test('SCROLLSTAGE_CONVERT_SECONDS and SCROLLSTAGE_CONVERT_MB stop a conversion', async ({ project }) => {
  project.write({ 'index.html': htmlOf(sceneOf('jig.step')), 'jig.step': jig() });
  for (const [name, value] of Object.entries({
    SCROLLSTAGE_CONVERT_SECONDS: '0.01',
    SCROLLSTAGE_CONVERT_MB: '20',
  })) {
    const env = { [name]: value, SCROLLSTAGE_CACHE: project.path('cache') };
    expect(await project.run('check site', env)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(name),
    });
  }
});

test("a build converts STEP, upright and in metres, and writes a dimension's value", async ({
  project,
  lab,
  page,
}) => {
  const scene = sceneOf(
    'jig.step',
    ['data-orbit="30 60"', 'data-move="Pin unit:2: 0 0.02 0" data-focus="@0.06 0.03 -0.02 0.05"'],
    PLAIN,
  );
  project.write({
    'index.html': htmlOf(withContent(scene, '<span data-measure="Träger x"></span>'), STYLE),
    'jig.step': jig(),
  });
  expect(await project.run('build site --out out --no-posters')).toMatchObject({ status: 0 });
  expect(project.text('out/index.html')).toContain('>80 mm</span>');
  await openBuilt({ project, lab, page }, '');
  await lab.go('#s1');
  expectPlaces('built STEP', await lab.stage());
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a heavy model is simplified, unless data-detail is full', async ({ project, lab, page }) => {
    const steps = ['data-orbit="0 90"', 'data-move="Ball: 50% 0 0" data-turn="Board: z 20"'];
    const pageOf = (detail) => htmlOf(sceneOf('a.glb', steps, `${PLAIN} data-detail="${detail}"`), STYLE);
    project.write({ 'auto.html': pageOf('auto'), 'full.html': pageOf('full'), 'a.glb': await heavyBall() });
    expect(await project.run('build site --out out --no-posters')).toMatchObject({ status: 0 });
    expect(project.text('out/auto.html')).toContain('data-src-phone=');
    const triangles = await watchTriangles(page);
    await openBuilt({ project, lab, page }, 'auto.html');
    expect(await triangles()).toBeGreaterThan(1000);
    expect(await triangles()).toBeLessThan(BALL_TRIANGLES);
    await openBuilt({ project, lab, page }, 'full.html');
    expect(await triangles()).toBe(BALL_TRIANGLES);
  });
});
