import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { getOrMake, groupBy } from '../../common/memo.ts';
import type { Original, Picture, Prepared, PreparedScene, Substitute } from '../../prepared/format.ts';
import { createResolver, identify } from '../../prepared/identify.ts';
import type { Delivery } from '../deliver.ts';
import type { makeFiles } from '../make-files.ts';
import { attributeOf, TREE } from '../pages/elements.ts';
import type { SiteFile } from '../pages/folder.ts';
import { placePosters } from '../posters/markup.ts';
import { outdatedFormats } from '../relink.ts';
import type { Log } from '../report.ts';
import { posterCss } from './poster-css.ts';

const HASH_DIGITS = 16;

function substitutesOf({ substitutes }: Delivery, resolve: (name: string) => string): Substitute[] {
  return substitutes.map(({ use, versions: { desktop, mobile } }) => {
    const { attribute, text } = use.written;
    const fragment = use.models[0]?.source.url.hash ?? '';
    const name = attribute.endsWith('-mobile') ? mobile.name : desktop.name;
    const phone = mobile.name === name ? null : mobile.name + fragment;
    return { attribute, source: resolve(text), name: name + fragment, phone, formats: outdatedFormats(use) };
  });
}

const postersOf = ({ stage, steps }: PreparedScene) => JSON.stringify([stage, steps]);
const distinct = <T>(items: T[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];

interface Found {
  entry: PreparedScene;
  where: string;
  id?: string;
}

/** Scenes with the same markup may differ by their pages' styles. Only an id can then say whose posters are whose. */
function tellApart(twins: Found[], log: Log) {
  const agree = (some: Found[]) => new Set(some.map(({ entry }) => postersOf(entry))).size === 1;
  if (agree(twins)) return;
  for (const [id, alike] of groupBy(twins, (twin) => twin.id)) {
    const isClear = id !== undefined && agree(alike);
    for (const twin of alike) {
      if (isClear) twin.entry.id = id;
      else {
        twin.entry = { ...twin.entry, stage: null, steps: [] };
        log.warn(
          `${twin.where} gets no posters: another scene has the same markup and looks different. Give each an id of its own.`,
        );
      }
    }
  }
}

/** Describes what has been made for each scene, and ships the posters that the description names. */
export function indexScenes(
  made: Awaited<ReturnType<typeof makeFiles>>,
  url: string,
  log: Log,
): Pick<Prepared, 'css' | 'scenes'> {
  const contents = new Map<string, Omit<Original, 'url'>>();
  function originalOf({ file, url: { pathname, search } }: SiteFile): Original {
    const content = getOrMake(contents, file, () => {
      const bytes = readFileSync(file);
      const hash = createHash('sha256').update(bytes).digest('hex').slice(0, HASH_DIGITS);
      return { bytes: bytes.length, hash };
    });
    return { url: pathname + search, ...content };
  }

  const found = made.pages.flatMap(({ story: { page, scenes }, deliveries, posters }) => {
    const resolve = createResolver(page.options.assets ?? {}, page.assetsUrl, page.url.origin);
    return deliveries.map((delivery) => {
      const { scene } = delivery;
      const { filesKey, postersKey } = identify(scene.element, TREE, resolve);
      const work = posters.get(delivery);
      const placed = work && placePosters(scene, work.facts, page);
      const uses = scenes.find((each) => each.scene === scene)?.uses ?? [];
      const drawn = uses.flatMap(({ key, files }) => (placed && key !== 'sound' ? files : []));
      const entry: PreparedScene = {
        filesKey,
        postersKey,
        id: null,
        originals: distinct([...delivery.replaced, ...drawn].map(originalOf)),
        substitutes: distinct(substitutesOf(delivery, resolve)),
        sizes: delivery.sizes,
        stage: placed?.stage ?? null,
        steps: placed?.steps ?? [],
      };
      const [id, where] = [attributeOf(scene.element, 'id'), `${page.name}: ${scene.where}`];
      return { entry, scene, work, id, where, isFirst: placed?.isFirst };
    });
  });
  for (const twins of groupBy(found, ({ entry }) => entry.postersKey).values()) tellApart(twins, log);

  for (const { entry, work } of found) {
    const pictures = [entry.stage, ...entry.steps].filter((picture): picture is Picture => picture !== null);
    for (const poster of pictures.flatMap(({ desktop, mobile }) => [desktop, mobile]))
      if (poster && work) made.shipPoster(work, poster.name);
  }
  const openings = found.flatMap(({ scene, isFirst, entry: { stage, id } }) =>
    isFirst && stage ? { scene, picture: stage, id } : [],
  );
  return { css: posterCss(openings, url), scenes: distinct(found.map(({ entry }) => entry)) };
}
