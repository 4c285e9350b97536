import { KHRMaterialsVariants } from '@gltf-transform/extensions';
import { assemblyOf } from '../../support/assembly.ts';
import { glb } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const VIEW = 'data-position="5 4 7" data-target="1 1 1"';
const STEPS = [
  VIEW,
  'data-highlight="Ring*, Unit 4"',
  'data-highlight="" data-hide="Housing 1*" data-explode="0.3"',
  'data-cut="z 84%"',
  'data-cut="" data-clip="Turn" data-time="100%" data-variant="Gold"',
];

/** An assembly with a mirrored unit, a stretched one, a clip and a variant. Lone parts are too few to be batched. */
function machine(parts, { areBatched }) {
  const document = assemblyOf(parts);
  const root = document.getRoot();
  const node = (name) => root.listNodes().find((each) => each.getName() === name);
  node('Unit 8').setScale([-1, 1, 1]);
  node('Unit 17').setScale([1, 1.6, 0.5]);
  const accessor = (type, values) =>
    document
      .createAccessor()
      .setType(type)
      .setArray(Float32Array.from(values))
      .setBuffer(root.listBuffers()[0]);
  const sampler = document
    .createAnimationSampler()
    .setInput(accessor('SCALAR', [0, 1]))
    .setOutput(accessor('VEC4', [0, 0, 0, 1, Math.SQRT1_2, 0, 0, Math.SQRT1_2]));
  const channel = document.createAnimationChannel().setSampler(sampler).setTargetPath('rotation');
  document
    .createAnimation('Turn')
    .addSampler(sampler)
    .addChannel(channel.setTargetNode(node('Unit 26')));
  const variants = document.createExtension(KHRMaterialsVariants);
  const gold = document.createMaterial().setBaseColorFactor([1, 0.7, 0.2, 1]).setRoughnessFactor(0.3);
  const mapping = variants.createMapping().setMaterial(gold).addVariant(variants.createVariant('Gold'));
  const [bolt] = node('Bolt 0.0').getMesh().listPrimitives();
  bolt.setExtension('KHR_materials_variants', variants.createMappingList().addMapping(mapping));
  // A morph target that does nothing keeps a mesh to a draw of its own.
  for (const primitive of areBatched ? [] : root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const still = accessor('VEC3', Array(3 * primitive.getAttribute('POSITION').getCount()).fill(0));
    primitive.addTarget(document.createPrimitiveTarget().setAttribute('POSITION', still));
  }
  return glb(document);
}

/** The picture at each step and in the middle of a fade, and the most draws that one of those frames took. */
async function walk(lab, file) {
  await lab.open(modelScene(STEPS, 'data-shadow="1"', 'a.glb'), { files: { 'a.glb': await file } });
  const mostDraws = await lab.countDraws();
  const [pictures, { links }] = [[], await lab.probe()];
  for (const step of STEPS.keys()) {
    await (step === 2 ? lab.between('#s1', '#s2') : lab.go(`#s${step}`));
    pictures.push(await lab.stage());
  }
  expect((await lab.probe()).links).toBe(links);
  return { pictures, draws: await mostDraws() };
}

test('batches give the pictures that a draw for each part gives, in a few draws', async ({ lab }) => {
  const single = await walk(lab, machine(270, { areBatched: false }));
  const batched = await walk(lab, machine(270, { areBatched: true }));
  expect(single.draws).toBeGreaterThan(540);
  expect(batched.draws).toBeLessThan(70);
  batched.pictures.forEach((picture, step) => {
    expect(picture.differenceFrom(single.pictures[step], 12), STEPS[step]).toBeLessThan(0.001);
    expect(picture.differenceFrom(batched.pictures.at(step - 1), 12)).toBeGreaterThan(0.01);
  });
});

test('a batched part is picked and labelled by its name', async ({ lab, page }) => {
  const steps = [['data-focus="Ring 26" data-orbit="0 60"', '<span data-anchor="Ring 26">Ring</span>']];
  await lab.open(modelScene(steps, '', 'a.glb'), { files: { 'a.glb': await glb(assemblyOf(270)) } });
  await expect(page.locator('[data-anchor]')).toHaveCSS('opacity', '1');
  const [x, y] = (await page.locator('[data-leaders] path').getAttribute('d'))
    .match(/L(\S+) ([\d.]+)/)
    .slice(1);
  await page.mouse.click(320 + Number(x), Number(y));
  expect(await lab.events('pick')).toContainEqual(expect.objectContaining({ name: 'Ring 26', type: 'tap' }));
});

test('a model past limits.parts is refused, with the way out', async ({ lab }) => {
  await lab.open(modelScene([''], '', 'a.glb'), {
    files: { 'a.glb': await glb(assemblyOf(100)) },
    script: 'window.story = mount(document.body, { limits: { parts: 110 } })',
  });
  expect(await lab.events('error')).toMatchObject([{ code: 'too-large' }]);
  expect(lab.errors()).toEqual([
    expect.stringMatching(/has 111 parts, and 110 is the most.*raise limits.parts/),
  ]);
});
