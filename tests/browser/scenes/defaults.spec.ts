// Other tests turn the shadow and the occlusion off, to count colours. Here each feature is seen with every default on.
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import { FEATURES } from '../../../src/scenes/model/features.ts';
import { glb, io, trio } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

/** A step for each feature, and what its scene needs. */
const USES = {
  controls: [['', '<input type="range" data-adjust="explode">']],
  clips: ['data-clip="Lift" data-time="30%"'],
  pieces: ['data-explode="0.4 z" data-pieces="Left"'],
  explode: ['data-explode="0.3"'],
  moves: ['data-move="Left: 0 0 1" data-turn="Right: y 45deg"'],
  scale: ['data-scale="Left: 0.5; Middle*: 1.8"'],
  appearance: ['data-highlight="Middle*, Left" data-variant="Sunny"'],
  tint: ['data-tint="Left: yellow"'],
  regions: ['data-highlight="@0 0 0 1.2"'],
  cut: ['data-cut="z 60%"'],
  lights: ['', 'data-lights'],
  camera: ['data-focus="Left, Middle*" data-roll="10deg"'],
  'tight-fit': ['data-fit="tight" data-hide="Left"'],
  lighting: ['data-exposure="0.7" data-env-turn="60deg"'],
  shading: ['', 'data-edges'],
  dimensions: [['', '<b data-measure="Left, Middle* x"></b>']],
  labels: [['', '<b data-anchor="Right">Blue</b>']],
  picking: [''],
};
/** What the visitor does to see it, where that is anything. */
const ACTS = {
  controls: (page) => page.getByRole('slider').fill('40'),
  async picking(page) {
    await page.mouse.move(560, 250);
    await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Middle 3.5');
  },
};

const lit = await io.readBinary(await trio());
const sun = lit.createExtension(KHRLightsPunctual).createLight().setType('directional').setIntensity(3);
lit.getRoot().listScenes()[0].addChild(lit.createNode().setExtension('KHR_lights_punctual', sun));

const isColored = (...channels) => Math.max(...channels) > 2 * Math.min(...channels) + 20;

for (const name of Object.keys(FEATURES)) {
  test(`${name}: the defaults add a shadow and occlusion, and move nothing`, async ({ lab, page }) => {
    const [step, attributes = ''] = USES[name];
    const [own, content] = [step].flat();
    const plain = modelScene([[`data-orbit="35 60" ${own}`, content]], attributes, 'lit.glb');
    const pictures = [];
    for (const html of [plain, plain.replace(/data-(shadow|occlusion)="0"/g, '')]) {
      await lab.open(html, { files: { 'lit.glb': await glb(lit) } });
      await ACTS[name]?.(page);
      await lab.settle();
      pictures.push(await lab.stage());
    }
    const [off, on] = pictures;
    const changes = { onPage: 0, onModel: 0, lighter: 0 };
    for (let y = 0; y < off.height; y++) {
      for (let x = 0; x < off.width; x++) {
        const [before, after] = [off.at(x, y), on.at(x, y)];
        const darker = Math.max(...before) - Math.max(...after);
        if (darker < -8) changes.lighter++;
        else if (darker > 3 && isColored(...before)) changes.onModel++;
        else if (darker > 8 && Math.min(...before) === 255) changes.onPage++;
      }
    }
    expect(changes.onPage).toBeGreaterThan(1000);
    expect(changes.onModel).toBeGreaterThan(20);
    expect(changes.lighter).toBe(0);
    const [was, is] = pictures.map((picture) => picture.find(isColored));
    for (const side of ['left', 'top', 'right', 'bottom'])
      expect(Math.abs(is[side] - was[side]), side).toBeLessThanOrEqual(3);
  });
}
