import { counted } from '../common/problem.ts';
import { sweepCache } from './cache.ts';
import { checkSite, type SiteOptions } from './check/check-site.ts';
import { bytesOf, type Files, totalSize } from './content.ts';
import { finishStories } from './finish.ts';
import { MANIFEST, openOutFolder } from './output/out-folder.ts';
import { unusedAmong } from './output/unused.ts';
import { describeWeights } from './output/weights.ts';
import { requireFolder } from './pages/list-files.ts';
import { BuildError, type Log, stopOnMistakes } from './report.ts';
import { bundleRuntime, OWN_FOLDER } from './runtime/bundle.ts';
import { addImportMap, importsThree } from './runtime/import-map.ts';

export interface BuildOptions extends SiteOptions {
  out: string;
  posters: boolean;
}

/** Turns a folder of HTML into a deployable site. */
export async function buildSite(dir: string, options: BuildOptions, log: Log): Promise<void> {
  requireFolder(dir);
  const out = openOutFolder(options.out, dir);
  const { files, folder, stories, problems } = await checkSite(dir, options, log);
  if (files.has(MANIFEST))
    throw new BuildError(`${dir} is the output of a build. Name the folder that it was built from.`);
  stopOnMistakes(problems, log);
  const scenes = stories.flatMap((story) => story.scenes);
  log.info(`Checked ${counted(scenes.length, 'scene')} on ${counted(stories.length, 'page')}`);

  const site: Files = new Map(files);
  const before = totalSize(site.values());
  const weights = [];
  if (stories.length === 0) log.warn(`No page in ${dir} has a data-scene, so the site is only copied.`);
  else {
    const needThree = [];
    for (const { page } of stories) if (await importsThree(page, folder)) needThree.push(page);
    const bundle = await bundleRuntime({ three: needThree.length > 0 });
    const finished = await finishStories(stories, {
      folder,
      own: OWN_FOLDER,
      runtime: bundle.facts,
      posters: options.posters,
      log,
    });
    for (const [path, content] of finished.files) site.set(path, content);
    for (const { path, url } of needThree) {
      const three = folder.link(path, url, folder.urlOf(bundle.facts.entry.three ?? ''));
      site.set(path, addImportMap(bytesOf(site.get(path) ?? ''), three));
    }
    for (const path of unusedAmong(finished.replaced, site)) site.delete(path);
    for (const [path, content] of bundle.files) site.set(path, content);
    weights.push(...finished.weights, {
      name: 'runtime, fetched as needed',
      after: totalSize(bundle.files.values()),
    });
  }
  out.replaceWith(site);
  log.info(
    `\n${describeWeights([...weights, { name: 'whole site', before, after: totalSize(site.values()) }])}`,
  );
  log.info(`\nWrote ${counted(site.size, 'file')} to ${options.out}`);
  sweepCache();
}
