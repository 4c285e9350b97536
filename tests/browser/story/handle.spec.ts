import { assemblyOf } from '../../support/assembly.ts';
import { imageOf, RED } from '../../support/media.ts';
import { glb, trio } from '../../support/models.ts';
import { gap } from '../gauge.ts';
import { expect, modelScene, test } from '../lab.ts';

const FRONT = 'data-position="0 0 30" data-target="0 0 0" data-fov="10deg"';
/** Pixels to one of the model's units, from there. */
const UNIT = 500 / (60 * Math.tan(Math.PI / 36));
const STEPS = [FRONT, '', ''];
const withHandle = (script) => ({
  script: `window.story = mount(); window.h = story.scene('#scene'); ${script}`,
});

test('one handle: from the story, the element and both events, through unloading, refresh() and the breakpoint', async ({
  lab,
  page,
}) => {
  const script = `window.given = [];
    for (const name of ['mount', 'ready']) addEventListener('scrollstage:' + name, ({ detail }) => given.push([name, detail.handle === h, JSON.stringify(detail)]));
    window.viewAtFirst = h.view; h.part('Left').position.y = 1`;
  await lab.open(modelScene(STEPS), withHandle(script));
  expect(
    await page.evaluate(() => [given, viewAtFirst, scene.scrollstage === h, story.scene(scene) === h]),
  ).toEqual([
    [
      ['mount', true, '{"handle":{}}'],
      ['ready', true, '{"handle":{}}'],
    ],
    undefined,
    true,
    true,
  ]);
  const first = await lab.stage();
  await page.evaluate(() => {
    window.signal = h.view.signal;
    scene.hidden = true;
  });
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'idle');
  expect(await page.evaluate(() => [signal.aborted, h.view])).toEqual([true, undefined]);
  await page.evaluate(() => {
    scene.hidden = false;
    story.refresh();
  });
  for (const width of [500, 800]) {
    await page.setViewportSize({ width, height: 500 });
    await lab.go('#s0');
  }
  expect(await page.evaluate(() => scene.scrollstage === h)).toBe(true);
  expect((await lab.stage()).differenceFrom(first)).toBe(0);
  expect(first.find('green').y - first.find('red').y).toBeCloseTo(UNIT, -1);
});

test('step n stands at n seconds, whatever the tweens last and whichever steps are hidden', async ({
  lab,
  page,
}) => {
  const script = `window.at = { time: 0 }; h.timeline.to(at, { time: 9, duration: 9, ease: 'none' })`;
  await lab.open(modelScene([FRONT, '', 'hidden', '']), withHandle(script));
  const time = () => page.evaluate(() => at.time);
  expect(await page.evaluate(() => h.timeline.labels)).toEqual({ s0: 0, s1: 1, s2: 2, s3: 3 });
  await lab.between('#s0', '#s1', 0.25);
  expect(await time()).toBeCloseTo(0.25, 1);
  await lab.go('#s3');
  expect(await time()).toBe(3);
  // A tween that is added behind the playhead.
  await page.evaluate(() => void h.timeline.to('#s0 h2', { opacity: 0.5, duration: 1 }, 's0'));
  await expect(page.locator('#s0 h2')).toHaveCSS('opacity', '0.5');

  await page.emulateMedia({ reducedMotion: 'reduce' });
  for (const [share, cut] of [
    [0.4, 0],
    [0.6, 1],
  ]) {
    await lab.between('#s0', '#s1', share);
    expect(await time()).toBe(cut);
  }
});

test('elements are tweened before the model has loaded, without WebGL, and in every kind', async ({
  lab,
  page,
}) => {
  const tween = withHandle(`h.timeline.fromTo('#s1 > h2', { opacity: 0 }, { opacity: 1, duration: 1 })`);
  const files = { 'held.glb': () => {}, '1.png': await imageOf(() => RED), 'doll.glb': await trio() };
  async function expectTween(body, state) {
    await lab.open(gap(500) + body + gap(500), { ...tween, files, wait: false });
    for (const [step, opacity] of [
      ['#s1', '1'],
      ['#s0', '0'],
    ]) {
      await page.evaluate((step) => document.querySelector(step).scrollIntoView({ block: 'center' }), step);
      await expect
        .poll(() => page.locator('#s1 > h2').evaluate((h2) => Number(h2.style.opacity)))
        .toBeCloseTo(Number(opacity), 1);
    }
    await expect(page.locator('#scene')).toHaveAttribute('data-state', state);
  }
  await expectTween(modelScene(['', ''], '', 'held.glb'), 'loading');
  for (const [kind, src] of [
    ['flipbook', '{1..1}.png'],
    ['backdrop', ''],
    ['nest', 'doll.glb'],
  ])
    await expectTween(modelScene(['', ''], '', src).replace('"model"', `"${kind}"`), 'ready');
  expect(lab.errors()).toEqual([]);

  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await lab.open(gap(500) + modelScene(['', '']) + gap(500), {
    ...tween,
    css: '#scene h2 { height: 300px }',
  });
  await page.evaluate(() => s1.scrollIntoView({ block: 'center' }));
  await expect(page.locator('#scene')).toHaveAttribute('data-article');
  await expect(page.locator('#s1 h2')).toHaveCSS('opacity', '1');
  await page.evaluate(() => scrollTo(0, 0));
  await expect(page.locator('#s1 h2')).toHaveCSS('opacity', '0');
});

test("tweens of elements that are made before GSAP's CSS plugin has come act as later ones do", async ({
  lab,
  page,
}) => {
  const tweens = (id) => `h.timeline
    .set('#${id} .a', { color: 'red' }, 0)
    .to('#${id} .a', { x: 100, duration: 2, ease: 'none' }, 0)
    .from('#${id} b', { autoAlpha: 0, y: 40, stagger: 0.25 }, 0.75)
    .from('#${id} .b', { scale: 2, immediateRender: false }, 1.5)
    .fromTo('#${id} .c', { width: 10 }, { width: 90 }, 1.25)`;
  const box = (id) => `<p id="${id}"><i class="a"></i><i class="b"></i><i class="c"></i><b></b><b></b></p>`;
  const held = [];
  await page.route('**/CSSPlugin*', (route) => held.push(route));
  await lab.open(modelScene(STEPS) + box('early') + box('late'), {
    ...withHandle(tweens('early')),
    css: 'i, b { display: block }',
    wait: false,
  });
  await page.evaluate(() => story.scrollTo('#s1', { immediate: true }));
  await expect.poll(() => page.evaluate(() => h.timeline.time())).toBe(1);
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await lab.settle();
  await page.evaluate(`void ${tweens('late')}`);
  const styles = (id) =>
    page.locator(`#${id} *`).evaluateAll((all) =>
      all.map((each) => {
        const { color, opacity, visibility, transform, width } = getComputedStyle(each);
        return [color, opacity, visibility, new DOMMatrix(transform), width].join();
      }),
    );
  const seen = new Set();
  for (const step of ['#s1', '#s2', '#s0']) {
    await lab.go(step);
    expect(await styles('early'), step).toEqual(await styles('late'));
    seen.add(String(await styles('early')));
  }
  expect([seen.size, lab.warnings]).toEqual([3, []]);
});

test("a scene that is added while GSAP's CSS plugin is on its way follows the scroll", async ({
  lab,
  page,
}) => {
  const held = [];
  await page.route('**/CSSPlugin*', (route) => held.push(route));
  await lab.open(modelScene(STEPS), { ...withHandle('h.timeline'), wait: false });
  await expect.poll(() => held.length).toBe(1);
  const added = modelScene(STEPS).replaceAll('id="', 'id="added-');
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), added);
  await expect(page.locator('#added-scene [data-stage]')).toBeAttached();
  await page.evaluate(() => story.scrollTo('#added-s1', { immediate: true }));
  await expect(page.locator('#added-s1')).toHaveAttribute('data-active');
});

test('part(): on top of the step, with its label, its picking and its shadow, and under a camera that stays', async ({
  lab,
  page,
}) => {
  const step = [
    'data-orbit="0 70 160%" data-focus="Left, Middle*" data-move="Left: 0 0.5 0"',
    '<b data-anchor="Left">Left</b>',
  ];
  await lab.open(modelScene([step], 'data-shadow="2" data-occlusion="1"'), withHandle(''));
  const leader = async () =>
    (await page.locator('[data-leaders] path').getAttribute('d'))
      .match(/L(\S+) ([\d.]+)/)
      .slice(1)
      .map(Number);
  const before = await lab.stage();
  const moved = await lab.after(() => {
    const { position, rotation, scale } = h.part('Left');
    Object.assign(position, { y: 1.5, x: 1 });
    Object.assign(scale, { x: 0.5, y: 0.5, z: 0.5 });
    rotation.z = Math.PI / 4;
  });
  const [was, is] = [before.find('red'), moved.find('red')];
  expect([is.y < was.top, is.x > was.x, is.count / was.count]).toEqual([
    true,
    true,
    expect.closeTo(0.25, 0.7),
  ]);
  expect(moved.find('green').x).toBeCloseTo(before.find('green').x, 0);
  const [x, y] = await leader();
  expect(Math.hypot(x - is.x, y - is.y)).toBeLessThan(is.width);
  await page.mouse.move(320 + is.x, is.y);
  await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Left');
  const ground = [was.x, before.find('green').bottom - 15];
  expect(moved.at(...ground)[0]).toBeGreaterThan(before.at(...ground)[0] + 10);

  const { draws } = await lab.probe();
  await lab.frames(20);
  expect((await lab.probe()).draws).toBe(draws);
});

test("material(): tweens start from the file's values, though they were made and scrubbed before it came", async ({
  lab,
  page,
}) => {
  const held = [];
  const script = `h.timeline
    .to(h.material('red'), { color: '#00f', roughness: 0.1, duration: 2, ease: 'none' }, 0)
    .from(h.material('green'), { opacity: 0, metalness: 1, duration: 2, ease: 'none' }, 0);
    h.material('blue').color = 'yellow'; h.material('blue').roughness = 1`;
  await lab.open(modelScene(STEPS, '', 'late.glb'), {
    ...withHandle(script),
    wait: false,
    files: { 'late.glb': (_, response) => held.push(response) },
  });
  await page.evaluate(() => story.scrollTo('#s1', { immediate: true }));
  await expect.poll(() => page.evaluate(() => h.timeline.time())).toBe(1);
  await expect.poll(() => held.length).toBe(1);
  held[0].end(await trio());
  await lab.settle();
  const values = () => page.evaluate(() => ['red', 'green', 'blue'].map((name) => ({ ...h.material(name) })));
  expect(await values()).toMatchObject([
    { color: 'rgba(128,0,128,1)', roughness: expect.closeTo(0.5), metalness: 0 },
    { color: 'rgba(0,255,0,1)', opacity: 0.5, metalness: 0.5 },
    { color: 'yellow', roughness: 1, metalness: 0 },
  ]);
  const { links } = await lab.probe();
  const counts = async (step) => {
    await lab.go(step);
    const picture = await lab.stage();
    return ['red', 'green', 'blue', 'yellow'].map((color) => picture.find(color).count > 5000);
  };
  expect(await counts('#s0')).toEqual([true, false, false, true]);
  expect(await counts('#s2')).toEqual([false, true, true, true]);
  expect((await lab.probe()).links).toBe(links);
  const glowing = await lab.after(
    () => void Object.assign(h.material('red'), { color: '#000', emissive: '#f00', emissiveIntensity: 0.8 }),
  );
  expect(glowing.find('red').count).toBeGreaterThan(5000);
});

test("on a loaded scene, material() has the file's values at once; a new tween fires no old callback again", async ({
  lab,
  page,
}) => {
  await lab.open(
    modelScene(STEPS),
    withHandle('window.ends = 0; h.timeline.to({ x: 0 }, { x: 1, onComplete: () => ends++ })'),
  );
  expect(await page.evaluate(() => ({ ...h.material('green') }))).toMatchObject({
    color: 'rgba(0,255,0,1)',
    roughness: expect.closeTo(0.9),
    metalness: 0,
  });
  await lab.go('#s2');
  await lab.after(() => void h.timeline.to(h.material('green'), { color: '#ff0' }));
  expect([await page.evaluate(() => ends), (await lab.stage()).find('green').count]).toEqual([1, 0]);
});

test('a scene that is set in every frame still gets ready', async ({ lab, page }) => {
  const script = 'const turn = (ms) => { h.set({ orbit: ms / 50 }); requestAnimationFrame(turn) }; turn(0)';
  await lab.open(modelScene(STEPS), { ...withHandle(script), wait: false });
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
  const first = await lab.stage();
  await expect.poll(async () => (await lab.stage()).differenceFrom(first, 40)).toBeGreaterThan(0.02);
});

test('a material that one scene changes stays as it is in another', async ({ lab }) => {
  await lab.open(
    modelScene([FRONT]) + modelScene([FRONT]).replace('"scene"', '"other"').replace('s0', 'next'),
    withHandle(`h.material('red').color = '#ff0'`),
  );
  expect((await lab.stage()).find('red').count).toBe(0);
  await lab.go('#next');
  expect((await lab.look('#other [data-stage]')).find('red').count).toBeGreaterThan(5000);
});

test("cameraGroup moves in the camera's own axes, and nothing is clipped", async ({ lab }) => {
  await lab.open(
    modelScene(['data-position="0 0 -30" data-target="0 0 0" data-fov="10deg"']),
    withHandle(''),
  );
  const green = async (run) => (await lab.after(run)).find('green');
  const first = await green(() => {});
  expect((await green(() => void Object.assign(h.cameraGroup.position, { x: 1 }))).x).toBeCloseTo(
    first.x - UNIT,
    -1,
  );
  expect((await green(() => void Object.assign(h.cameraGroup.position, { x: 0, z: 30 }))).height).toBeCloseTo(
    first.height / 2,
    -1,
  );
  expect((await green(() => void Object.assign(h.cameraGroup.position, { z: -15 }))).height).toBeCloseTo(
    first.height * 2,
    -1.3,
  );
  expect((await green(() => void Object.assign(h.cameraGroup.rotation, { x: 0.02 }))).y).toBeGreaterThan(
    first.y + 40,
  );
});

test('set() holds over all the steps until null, and keeps the view', async ({ lab, page }) => {
  await lab.open(modelScene([FRONT, 'data-tint="Left: #0f0"']), withHandle(''));
  const first = await lab.stage();
  await page.evaluate(() => {
    window.signal = h.view.signal;
  });
  await lab.after(() => h.set({ variant: 'Sunny', tint: 'Left: #00f' }));
  for (const step of ['#s1', '#s0']) {
    await lab.go(step);
    const picture = await lab.stage();
    expect(['red', 'green', 'yellow'].map((color) => picture.find(color).count > 0)).toEqual([
      false,
      false,
      true,
    ]);
  }
  expect((await lab.after(() => h.set({ variant: null, tint: null }))).differenceFrom(first)).toBe(0);
  expect([await page.evaluate(() => signal.aborted), lab.server.count('trio.glb')]).toEqual([false, 1]);
});

test("an author's mesh is lit, is not clipped far from the model, and hides the lines behind it", async ({
  lab,
}) => {
  await lab.open(modelScene([FRONT], 'data-edges="#f0f"'), { ...withHandle(''), host: true });
  const isEdge = (r, g, b) => r > 200 && b > 200 && g < 100;
  const middle = { left: 200, right: 280, top: 190, bottom: 310 };
  expect((await lab.stage()).find(isEdge, middle).count).toBeGreaterThan(50);
  const picture = await lab.after(() => {
    const mesh = new THREE.Mesh(
      new THREE.PlaneGeometry(0.5, 0.5),
      new THREE.MeshStandardMaterial({ color: 'yellow' }),
    );
    h.view.scene.add(mesh.translateZ(20));
    h.invalidate();
  });
  expect([picture.find('yellow').width, picture.find(isEdge, middle).count]).toEqual([
    expect.closeTo(1.5 * UNIT, -1),
    0,
  ]);
});

test('on 3,000 batched parts, tweens of parts and materials add only a few draws', async ({ lab }) => {
  const files = { 'a.glb': await glb(assemblyOf(3000)) };
  async function mostDraws(script) {
    await lab.open(modelScene(['data-orbit="20 60"', 'data-orbit="40 60"'], '', 'a.glb'), {
      files,
      ...withHandle(script),
    });
    const most = await lab.countDraws();
    await lab.between('#s0', '#s1', 0.9);
    return [await most(), await lab.stage()];
  }
  const [plain, still] = await mostDraws('');
  const [tweened, moved] = await mostDraws(`h.timeline
    .to(h.part('Unit 1*').position, { y: 1, duration: 1 }, 0)
    .to(h.part('Bolt*').scale, { x: 2, z: 2, duration: 1 }, 0)
    .to(h.material('Housing*'), { color: '#f00', duration: 1 }, 0)
    .to(h.material('Ring 2*'), { opacity: 0.3, duration: 1 }, 0)`);
  expect(tweened - plain).toBeLessThanOrEqual(3);
  expect(moved.find('red').count).toBeGreaterThan(2 * still.find('red').count);
});

test('unknown names and wrong targets are reported, with the way out', async ({ lab, page }) => {
  const script = `h.part('Lefft'); h.material('gren'); h.material('red').color = 'reddish';
    h.set({ varient: 'Sunny', variant: 'Suny', fov: 'wide' }); story.scene('#other').part('Lid')`;
  await lab.open(`${modelScene(STEPS)}<div id="other" data-scene="backdrop"></div>`, withHandle(script));
  const messages = lab.errors().join('\n');
  for (const message of [
    /part\(\)="Lefft": there is no part named "Lefft". Did you mean "Left"/,
    /there is no material named "gren". Did you mean "green"/,
    /for "reddish", expected a CSS colour/,
    /set\(\), data-varient="Sunny": no step takes this attribute. Did you mean "variant"/,
    /there is no variant named "Suny". Did you mean "Sunny"/,
    /data-fov="wide": expected an angle/,
    /only a model scene has part\(\)/,
  ])
    expect(messages).toMatch(message);
  expect(lab.errors()).toHaveLength(7);
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
  await expect(page.evaluate(() => story.scene('#nothing'))).rejects.toThrow(
    /"#nothing", and nothing in the page matches/,
  );
  await expect(page.evaluate(() => story.scene('#s0'))).rejects.toThrow(/has no data-scene/);
});

test("destroy(), or the scene's removal, reverts the tweens", async ({ lab, page }) => {
  for (const end of ['story.destroy()', 'scene.remove()']) {
    const script = `window.element = scene; h.timeline.from('#note', { autoAlpha: 0, y: 40 }, 's1').to('#note', { color: 'red' }, 0)`;
    await lab.open(`${modelScene(STEPS)}<p id="note">Note</p>`, withHandle(script));
    await lab.between('#s0', '#s1');
    await expect(page.locator('#note')).toBeHidden();
    await page.evaluate(end);
    await expect(page.locator('#note')).toBeVisible();
    expect(await page.evaluate(() => [note.style.cssText, 'scrollstage' in element])).toEqual(['', false]);
  }
});

test('a story that uses no handle and no lazy feature fetches none of their code', async ({ lab }) => {
  await lab.open(modelScene(STEPS), withHandle(''));
  const fetched = () =>
    lab.server.requests.filter((path) => /\/(handle|CSSPlugin|transforms|scale|cut|tint|clips)-/.test(path));
  expect(fetched()).toEqual([]);
  await lab.after(() => void h.part('Left'));
  expect(fetched()).toContainEqual(expect.stringContaining('/handle-'));
});

test("an author's lazy feature moves a part, changes the shot, and draws a pass of its own", async ({
  lab,
}) => {
  const module = `import { Mesh, MeshBasicMaterial, OrthographicCamera, PlaneGeometry } from '/lab/three.js';
    export default ({ handle }) => {
      const { position } = handle.part('Left');
      const badge = new Mesh(new PlaneGeometry(0.2, 0.2), new MeshBasicMaterial({ color: 'yellow', depthTest: false }));
      const lift = ({ from, to, t }) => (from.values.lift ?? 0) * (1 - t) + (to.values.lift ?? 0) * t;
      return {
        pose(blend) { position.y = lift(blend) },
        camera(blend, shot) { shot.target.x += lift(blend) },
        afterRender: (renderer) => renderer.render(badge, new OrthographicCamera(-1, 1, 1, -1, -1, 1)),
      };
    }`;
  const script = `const lift = { attributes: { lift: { parse: Number } }, load: () => import('/lift.js') };
    window.story = mount(document.body, { features: { lift } })`;
  await lab.open(modelScene(STEPS), { script, files: { 'lift.js': module } });
  expect(lab.server.count('lift.js')).toBe(0);

  await lab.open(modelScene([FRONT, 'data-lift="1"']), { script });
  await lab.go('#s1');
  const picture = await lab.stage();
  expect(picture.find('blue').y - picture.find('red').y).toBeCloseTo(UNIT, -1);
  expect(picture.find('green').x).toBeCloseTo(240 - UNIT, -1.3);
  expect(picture.find('yellow')).toMatchObject({ x: expect.closeTo(240, -1), width: expect.closeTo(48, -1) });
});
