import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { meshopt, textureCompress } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import sharp from 'sharp';
import { installProbe } from '../browser/probe.ts';
import { installLedger } from '../support/ledger.ts';
import { glb } from '../support/models.ts';
import { scanOf } from '../support/scan.ts';
import { ssim } from '../support/ssim.ts';
import { restingPictures } from './looks.ts';
import { buildFolder, buildPeer, PEERS } from './sites.ts';
import { scanPage, TEXTURE_SIDE } from './story.ts';
import { mediansOf, PHONE, visit } from './visit.ts';

async function buildOurs(work, name, model, attributes, posters) {
  const [source, out] = [join(work, `${name}-source`), join(work, name)];
  mkdirSync(source);
  writeFileSync(join(source, 'scan.glb'), model);
  writeFileSync(join(source, 'index.html'), scanPage(attributes));
  await buildFolder(source, out, posters);
  return out;
}

/** The peer gets what glTF-Transform makes of the model by default, in meshopt and WebP. */
async function buildModelViewer(work, document) {
  await MeshoptEncoder.ready;
  await document
    .setLogger(new Logger(Logger.Verbosity.WARN))
    .transform(
      meshopt({ encoder: MeshoptEncoder }),
      textureCompress({ encoder: sharp, targetFormat: 'webp' }),
    );
  const io = new NodeIO()
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
  writeFileSync(join(work, 'scan.glb'), await io.writeBinary(document));
  return buildPeer(work, PEERS['model-viewer'], 'compressed', { folder: work, models: ['scan.glb'] });
}

const kB = (files) => files.reduce((sum, { bytes }) => sum + bytes, 0) / 1000;

function firstPicture(folder) {
  return visit(folder, async (page, asked) => {
    const [firstMs, origin] = await page.evaluate(() => [meter.frames[0].doneMs, performance.timeOrigin]);
    const early = asked.filter(({ epochMs }) => epochMs - origin < firstMs);
    return {
      'first picture, s': firstMs / 1000,
      'kB before it': kB(early),
      'of which model': kB(early.filter(({ name }) => name.endsWith('.glb'))),
    };
  });
}

/** What a device has fetched and holds once it has seen every step, and how like the source's its pictures are. */
async function settled(built, source, device) {
  const options = { ...device, reducedMotion: 'reduce', scripts: [installProbe, installLedger] };
  const see = async (page, asked) => ({
    pictures: await restingPictures(page),
    bytes: await page.evaluate(() => ledger.peakBytes),
    files: asked?.filter(({ name }) => name.startsWith('scan-')),
  });
  const [ours, theirs] = [
    await visit(built, see, options),
    await visit(source, see, { ...options, throttled: false }),
  ];
  return {
    'model kB in all': Math.round(kB(ours.files)),
    'peak GPU MB': Math.round(ours.bytes / 1e6),
    'with the source': Math.round(theirs.bytes / 1e6),
    'SSIM by step': ours.pictures
      .map((picture, step) => ssim(picture, theirs.pictures[step]).toFixed(3))
      .join(' '),
  };
}

/** Races `<model-viewer>` to the first picture of a scan of each size, and then looks at where ours settles. */
export async function scanRace(work, sizes, rounds) {
  for (const triangles of sizes) {
    const folder = join(work, `scan-${triangles}`);
    mkdirSync(folder);
    const document = await scanOf(triangles, TEXTURE_SIDE);
    const model = await glb(document);
    const sites = {
      Scrollstage: await buildOurs(folder, 'ours', model, '', true),
      'model-viewer': await buildModelViewer(folder, document),
    };
    const runs = { Scrollstage: [], 'model-viewer': [] };
    for (let round = 0; round < rounds; round++)
      for (const [name, site] of Object.entries(sites)) runs[name].push(await firstPicture(site));
    const [ours, peer] = Object.values(runs).map(mediansOf);
    const ratio = Object.fromEntries(
      Object.keys(ours).map((figure) => [figure, Number((ours[figure] / peer[figure]).toFixed(2))]),
    );
    console.log(`A scan of ${triangles.toLocaleString('en')} triangles`);
    console.table({ Scrollstage: ours, 'model-viewer': peer, ratio });
    const source = await buildOurs(folder, 'unoptimised', model, 'data-optimize="off"', false);
    console.table({
      desktop: await settled(sites.Scrollstage, source, {}),
      phone: await settled(sites.Scrollstage, source, PHONE),
    });
  }
}
