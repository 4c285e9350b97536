import { join } from 'node:path';
import { CHECKOUT } from '../../support/sites.ts';
import { expect, modelScene, test } from '../lab.ts';

const PLACE = 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.); }';
const BLUE = { color: 'blue' };
/** An object's class, its material's, and that one's parameters. */
const KINDS = [
  ...['Basic', 'Lambert', 'Phong', 'Matcap'].map((kind) => ['Mesh', `Mesh${kind}Material`, BLUE]),
  // The environment does not light it.
  ['Mesh', 'MeshToonMaterial', { emissive: 'blue' }],
  ['Points', 'PointsMaterial', { ...BLUE, size: 20, sizeAttenuation: false }],
  ['Line', 'LineBasicMaterial', BLUE],
  ...['', '#include <tonemapping_fragment>\n#include <colorspace_fragment>'].map((end) => [
    'Mesh',
    'ShaderMaterial',
    { vertexShader: PLACE, fragmentShader: `void main() { gl_FragColor = vec4(0., 0., 1., 1.);\n${end}\n}` },
  ]),
  [
    'Mesh',
    'RawShaderMaterial',
    {
      glslVersion: '300 es',
      vertexShader: `uniform mat4 projectionMatrix, modelViewMatrix; in vec3 position; ${PLACE}`,
      fragmentShader: 'precision highp float; out vec4 color; void main() { color = vec4(0., 0., 1., 1.); }',
    },
  ],
];
const FRONT = 'data-position="0 0 70" data-target="0 0 0" data-fov="10deg"';
const UNIT = 500 / (140 * Math.tan(Math.PI / 36));

/** A scene whose custom loader gives what `make` returns. */
const openLoaded = (lab, make, step = FRONT) =>
  lab.open(modelScene([step], '', 'a.own'), {
    files: { 'a.own': 'own' },
    host: true,
    script: `window.story = mount(document.body, { loaders: { own: ${make} } })`,
  });

test("every kind of material that a loader may give is drawn with the library's patches", async ({ lab }) => {
  const make = `async () => {
    const three = await import('/lab/three.js');
    return new three.Group().add(...${JSON.stringify(KINDS)}.map(([Kind, Material, parameters], at) =>
      new three[Kind](new three.BoxGeometry(0.7, 0.7, 0.7), new three[Material](parameters)).translateX(at - 4.5)));
  }`;
  await openLoaded(lab, make, `${FRONT} data-tint="#1: blue"`);
  const picture = await lab.stage();
  for (const [at, [, name]] of KINDS.entries()) {
    const left = 240 + (at - 5) * UNIT;
    expect(picture.find('blue', { left, right: left + UNIT }).count, name).toBeGreaterThan(40);
  }
  expect(lab.warnings).toEqual([]);
});

test('a scene fails with the name of a patch whose hook three.js lacks', async ({ lab, page }) => {
  const make = `async () => {
    const { BoxGeometry, Mesh, MeshStandardMaterial, ShaderLib } = await import('/lab/three.js');
    ShaderLib.physical.fragmentShader = ShaderLib.physical.fragmentShader.replace('#include <aomap_fragment>', '');
    return new Mesh(new BoxGeometry(), new MeshStandardMaterial());
  }`;
  await openLoaded(lab, make);
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'failed');
  expect(lab.errors()).toEqual([expect.stringMatching(/patch "tones" finds no #include <aomap_fragment>/)]);
});

test.describe('another copy of three.js gets one message', () => {
  const OTHER = "await import('/other/three.module.js')";
  const ours = (lab) => lab.warnings.filter((warning) => warning.startsWith('Scrollstage'));
  test.beforeEach(({ lab }) => {
    lab.server.folders['/other/'] = join(CHECKOUT, 'node_modules/three-newest/build');
  });

  test('from a loader', async ({ lab }) => {
    const make = `async () => {
      const { BoxGeometry, Mesh, MeshBasicMaterial } = ${OTHER};
      return Object.assign(new Mesh(new BoxGeometry(), new MeshBasicMaterial()), { name: 'Crate' });
    }`;
    await openLoaded(lab, make);
    expect(ours(lab)).toEqual([
      expect.stringMatching(
        /the Mesh "Crate" from the loader of .*a\.own is of another copy.*'scrollstage\/three'/,
      ),
    ]);
  });

  test("in a view's scene, whenever it is added", async ({ lab, page }) => {
    const kind = 'async ({ view }) => { window.view = await view(); return { update: () => true }; }';
    await lab.open('<section data-scene="own"><div data-step></div></section>', {
      host: true,
      wait: false,
      script: `mount(document.body, { scenes: { own: ${kind} } })`,
    });
    await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
    expect(ours(lab)).toEqual([]);
    await page.evaluate(`(async () => {
      const { MeshBasicMaterial } = ${OTHER};
      for (const _ of [1, 2]) view.scene.add(new THREE.Mesh(new THREE.BoxGeometry(), new MeshBasicMaterial()));
    })()`);
    await expect.poll(() => ours(lab)).not.toEqual([]);
    await lab.frames(5);
    expect(ours(lab)).toEqual([
      expect.stringMatching(/the MeshBasicMaterial in a view's scene is of another copy/),
    ]);
  });
});
