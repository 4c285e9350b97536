import { Fault } from '../../assets/fault.ts';
import { counted } from '../../common/problem.ts';
import type { Responsive } from '../../markup/story.ts';
import { recall, remember, type Work } from '../cache.ts';
import { isBuiltIn } from '../check/uses.ts';
import { type Files, hashedName, hashOf } from '../content.ts';
import type { Delivery } from '../deliver.ts';
import { fingerprint } from '../own-code.ts';
import { addToHead, setAttribute, startTag } from '../pages/edits.ts';
import { attributeOf } from '../pages/elements.ts';
import { applyEdits, encodingOf } from '../pages/encoding.ts';
import type { Folder } from '../pages/folder.ts';
import type { Page } from '../pages/page.ts';
import { BuildError, type Log } from '../report.ts';
import { type Bundle, bundleRuntime } from '../runtime/bundle.ts';
import type { openBrowser, PosterPage, Screenshot } from './capture.ts';
import { hashScene, hashStyles } from './key.ts';
import { type Posters, sittersOf } from './markup.ts';

const RUNTIME_PATH = '/.poster-runtime/';
/** The mark by which a scene or a step is found again in the browser. */
const MARK = 'data-sitter';

type Taken = Responsive<(Promise<Screenshot | undefined> | undefined)[]> & Pick<Posters, 'wasHidden'>;

/** Renders scenes' posters, or recalls them. `added` are the files that the build has made so far. */
export function createPosters(folder: Folder, added: Files, log: Log) {
  let bundle: Bundle | undefined;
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

  async function render(page: Page, deliveries: Delivery[], wanted: Delivery[], runtime: Bundle) {
    const opened = await getCamera();
    const shots = new Map<Delivery, Taken>();
    if (typeof opened === 'string') return shots;
    for (const delivery of wanted) shots.set(delivery, { desktop: [], mobile: [], wasHidden: false });
    for (const variant of ['desktop', 'mobile'] as const) {
      const posterPage = await opened.open(posterPageOf(page, deliveries, runtime), variant);
      for (const [delivery, taken] of shots) {
        const { scene } = delivery;
        const scenes = sittersOf(scene);
        log.info(`Rendering ${counted(scenes.length, `${variant} poster`)} for ${page.path} ${scene.where}`);
        for (const step of scenes.keys()) {
          const { screenshot, problem, wasHidden } = await posterPage.capture(
            `[${MARK}="${deliveries.indexOf(delivery)}-${step}"]`,
          );
          taken[variant].push(screenshot);
          if (wasHidden) taken.wasHidden = true;
          if (!problem) continue;
          log.warn(`${page.name}: ${scene.where} gets no posters: ${problem}`);
          shots.delete(delivery);
          break;
        }
      }
      await posterPage.close();
    }
    return shots;
  }

  return {
    close: async () => typeof browser === 'object' && browser.close(),

    /** A custom kind needs the page's own script, and a file on another host needs the network: neither gets posters. */
    async of(page: Page, deliveries: Delivery[]): Promise<Map<Delivery, Work<Posters>>> {
      bundle ??= await bundleRuntime();
      code ??= hashOf(fingerprint(['node/posters'], ['sharp']), ...bundle.files.keys());
      const context = hashOf(code, hashStyles(page, read));
      const keyOf = (delivery: Delivery) => hashOf(context, hashScene(delivery, page));
      const found = new Map<Delivery, Work<Posters>>();
      const missing: Delivery[] = [];
      for (const delivery of deliveries) {
        const { scene, hash } = delivery;
        const isOurs = isBuiltIn(scene) && !page.declared.kinds?.includes(scene.kind);
        if (!hash || !isOurs || sittersOf(scene).length === 0) continue;
        const work = recall<Posters>(keyOf(delivery));
        if (work) found.set(delivery, work);
        else missing.push(delivery);
      }
      if (missing.length === 0) return found;
      const rendered = await render(page, deliveries, missing, bundle).catch((error) => {
        if (error instanceof BuildError) throw error;
        log.warn(`${page.name} gets no posters, since the browser failed: ${error.message.split('\n')[0]}`);
        return [];
      });
      for (const [delivery, taken] of rendered) {
        const files: Files = new Map();
        const file = (screenshot: Screenshot | undefined) => {
          if (!screenshot) return null;
          const name = hashedName('poster', screenshot.bytes, 'webp');
          files.set(name, screenshot.bytes);
          return { name, width: screenshot.width, height: screenshot.height };
        };
        const desktop = (await Promise.all(taken.desktop)).map(file);
        const mobile = (await Promise.all(taken.mobile)).map(file);
        found.set(
          delivery,
          remember(keyOf(delivery), { facts: { desktop, mobile, wasHidden: taken.wasHidden }, files }),
        );
      }
      return found;
    },
  };
}
