import { Fault } from '../../assets/fault.ts';
import { counted } from '../../common/problem.ts';
import { isBuiltIn } from '../../markup/kinds.ts';
import { BREAKPOINTS, type Breakpoint, type Responsive } from '../../markup/story.ts';
import { recall, remember, type Work } from '../cache.ts';
import { type Files, hashedName, hashOf } from '../content.ts';
import type { Delivery } from '../deliver.ts';
import { fingerprint } from '../own-code.ts';
import { addToHead, setAttribute, startTag } from '../pages/edits.ts';
import { attributeOf } from '../pages/elements.ts';
import { applyEdits, encodingOf } from '../pages/encoding.ts';
import type { Folder } from '../pages/folder.ts';
import type { Page } from '../pages/page.ts';
import { createProgress } from '../progress.ts';
import { BuildError, type Log } from '../report.ts';
import { type Bundle, bundleRuntime } from '../runtime/bundle.ts';
import type { openBrowser, PosterPage, Screenshot } from './capture.ts';
import { hashScene, hashStyles } from './key.ts';
import { type Posters, sittersOf } from './markup.ts';

const RUNTIME_PATH = '/.poster-runtime/';
/** The mark by which a scene or a step is found again in the browser. */
const MARK = 'data-sitter';

type Taken = Responsive<(Promise<Screenshot | undefined> | undefined)[]> & Pick<Posters, 'wasHidden'>;

async function workOf({ desktop, mobile, wasHidden }: Taken): Promise<Work<Posters>> {
  const files: Files = new Map();
  const file = (screenshot: Screenshot | undefined) => {
    if (!screenshot) return null;
    const name = hashedName('poster', screenshot.bytes, 'webp');
    files.set(name, screenshot.bytes);
    return { name, width: screenshot.width, height: screenshot.height };
  };
  const filed = async (screenshots: Taken['desktop']) => (await Promise.all(screenshots)).map(file);
  return { facts: { desktop: await filed(desktop), mobile: await filed(mobile), wasHidden }, files };
}

/** Renders scenes' posters, or recalls them. `added` are the files that the build has made so far. */
export function createPosters(folder: Folder, added: Files, log: Log) {
  let bundle: Bundle | undefined;
  const progress = createProgress('posters');
  /** The keys of the posters that this build is to render, each for the first page that has the scene. */
  const awaited = new Set<string>();
  let code: string | undefined;
  let browser: Awaited<ReturnType<typeof openBrowser>> | undefined;

  function read(url: URL) {
    if (url.pathname.startsWith(RUNTIME_PATH))
      return bundle?.files.get(url.pathname.slice(RUNTIME_PATH.length));
    // A page's <base> may name the host that the site will be on.
    const local = new URL(url.pathname, folder.home);
    try {
      return (
        added.get(url.pathname.slice(folder.home.pathname.length)) ?? folder.locate(local.href, local)?.file
      );
    } catch (error) {
      if (error instanceof Fault) return undefined;
      throw error;
    }
  }

  function posterPageOf(page: Page, deliveries: Delivery[], { facts }: Bundle): PosterPage {
    const inRuntime = (path: string) => new URL(RUNTIME_PATH + path, folder.home);
    const edits = deliveries.flatMap(({ scene, edits }, index) => [
      ...edits,
      ...sittersOf(scene).map((sitter, step) => setAttribute(sitter, MARK, `${index}-${step}`)),
    ]);
    // The page's own policy was written for its own host.
    const policies = page.elements.filter((element) =>
      attributeOf(element, 'http-equiv')?.match(/policy|refresh/i),
    );
    edits.push(...policies.map((element) => setAttribute(element, 'http-equiv', 'none')));
    edits.push(
      addToHead(page, [
        startTag('link', { rel: 'stylesheet', href: inRuntime(facts.entry.stylesheet).href }),
      ]),
    );
    const html = applyEdits(page.bytes, edits);
    return {
      url: folder.urlOf(page.path),
      html,
      encoding: encodingOf(html),
      script: inRuntime(facts.entry.script),
      scenes: `[${MARK}]`,
      read,
    };
  }

  async function getCamera() {
    if (browser) return browser;
    browser = await (await import('./capture.ts')).openBrowser();
    const remedy =
      'Install one, or set SCROLLSTAGE_BROWSER to its path; SCROLLSTAGE_POSTERS=off silences this.';
    if (typeof browser === 'string') log.warn(`No posters are rendered: ${browser}. ${remedy}`);
    return browser;
  }

  /** Photographs the wanted scenes at both sizes side by side, so that one draws while the other loads. */
  async function render(posterPage: PosterPage, page: Page, deliveries: Delivery[], wanted: Delivery[]) {
    const opened = await getCamera();
    const shots = new Map<Delivery, Taken>();
    if (typeof opened === 'string') return shots;
    for (const delivery of wanted) shots.set(delivery, { desktop: [], mobile: [], wasHidden: false });
    const renderAt = async (breakpoint: Breakpoint) => {
      const tab = await opened.open(posterPage, breakpoint);
      for (const [delivery, taken] of shots) {
        const { scene } = delivery;
        const sitters = sittersOf(scene);
        const what = `${counted(sitters.length, `${breakpoint} poster`)} for ${page.path} ${scene.where}`;
        log.info(`Rendering ${what} (${progress.describe()})`);
        for (const step of sitters.keys()) {
          const { screenshot, problem, wasHidden } = await tab.capture(
            `[${MARK}="${deliveries.indexOf(delivery)}-${step}"]`,
          );
          progress.done++;
          taken[breakpoint].push(screenshot);
          if (wasHidden) taken.wasHidden = true;
          if (!problem) continue;
          if (shots.delete(delivery)) log.warn(`${page.name}: ${scene.where} gets no posters: ${problem}`);
          break;
        }
      }
      await tab.close();
    };
    await Promise.all(BREAKPOINTS.map(renderAt));
    return shots;
  }

  return {
    close: async () => typeof browser === 'object' && browser.close(),

    /**
     * Counts the posters that a page lacks, and gives the function that takes them. A custom kind needs the page's
     * own script, and a file on another host needs the network: neither gets posters.
     */
    async plan(page: Page, deliveries: Delivery[]): Promise<() => Promise<Map<Delivery, Work<Posters>>>> {
      bundle ??= await bundleRuntime();
      const runtime = bundle;
      code ??= hashOf(fingerprint(['node/posters'], ['sharp']), ...bundle.files.keys());
      const context = hashOf(code, hashStyles(page, read));
      const keyOf = (delivery: Delivery) => hashOf(context, hashScene(delivery, page));
      const wanted = deliveries.filter(
        ({ scene, hash }) =>
          hash &&
          isBuiltIn(scene) &&
          !page.declared.kinds?.includes(scene.kind) &&
          sittersOf(scene).length > 0,
      );
      const missing = wanted.filter((delivery) => !awaited.has(keyOf(delivery)) && !recall(keyOf(delivery)));
      for (const delivery of missing) {
        awaited.add(keyOf(delivery));
        progress.total += BREAKPOINTS.length * sittersOf(delivery.scene).length;
      }

      async function take() {
        const posterPage = posterPageOf(page, deliveries, runtime);
        const rendered = await render(posterPage, page, deliveries, missing).catch((error) => {
          if (error instanceof BuildError) throw error;
          log.warn(`${page.name} gets no posters, since the browser failed: ${error.message.split('\n')[0]}`);
          return [];
        });
        for (const [delivery, taken] of rendered) remember(keyOf(delivery), await workOf(taken));
      }

      return async () => {
        if (missing.length > 0) await take();
        return new Map(
          wanted.flatMap((delivery) => {
            const work = recall<Posters>(keyOf(delivery));
            return work ? [[delivery, work]] : [];
          }),
        );
      };
    },
  };
}
