import { expect, modelScene, test } from '../lab.ts';

test('each mistake is one clear error, and the text and the other scenes go on', async ({ lab, page }) => {
  await lab.open(`
    <section id="kind" data-scene="modle"><div data-step><h2>Unknown kind</h2></div></section>
    <section id="file" data-scene="model" data-src="gone.glb"><div data-step><h2>Missing file</h2><p data-anchor="A">Label</p></div></section>
    ${modelScene(['data-orbit="left a bit" data-clip="Lfit"', ['data-focus="Midle 3.5"', '<p id="label" data-anchor="Rihgt">R</p>']])}`);
  await expect(page.getByText('Unknown kind')).toBeInViewport();
  await lab.go('#file [data-step]');
  await expect(page.getByText('Missing file')).toBeInViewport();
  await expect(page.getByText('Label')).toHaveCSS('opacity', '1');
  await lab.go('#s1');
  expect((await lab.look()).find('green').count).toBeGreaterThan(3000);
  expect(
    await page.locator('[data-scene]').evaluateAll((scenes) => scenes.map(({ dataset }) => dataset.state)),
  ).toEqual(['failed', 'failed', 'ready']);
  expect(lab.errors()).toEqual([
    expect.stringMatching(/<section id="kind">.*data-scene="modle".*Did you mean "model"\?/),
    expect.stringMatching(
      /<div id="s0"> \(step 1 of scene 3\), data-orbit="left a bit": expected an azimuth/,
    ),
    expect.stringMatching(/<section id="file">.*gone\.glb.*404/),
    expect.stringMatching(/data-clip="Lfit".*Did you mean "Lift"\?/),
    expect.stringMatching(/data-focus="Midle 3.5".*Did you mean "Middle 3.5"/),
    expect.stringMatching(/data-anchor="Rihgt".*Did you mean "Right"/),
  ]);
  expect((await lab.events('error')).map(({ id, code }) => `${id} ${code}`)).toEqual([
    'kind unknown-kind',
    's0 bad-value',
    'file not-found',
    's0 unknown-name',
    's1 unknown-name',
    'label unknown-name',
  ]);
});
