import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** MDN's browser-compat-data. A feature is a path in it, such as `api.Element.checkVisibility`. */
const DATA = createRequire(import.meta.url)('@mdn/browser-compat-data');
const BROWSERS = { Chrome: ['chrome'], Firefox: ['firefox'], Safari: ['safari', 'safari_ios'] };

export const entryOf = (feature) => feature.split('.').reduce((entry, key) => entry?.[key], DATA);
export const isKnown = (feature) => entryOf(feature)?.__compat !== undefined;

/** The oldest supported version of each browser, from the one sentence in the docs that states them. */
function readOldest() {
  const docs = readFileSync(new URL('../../../docs/visitors.md', import.meta.url), 'utf8');
  const [sentence = ''] = /^The oldest supported browsers are .+/m.exec(docs) ?? [];
  return Object.entries(BROWSERS).flatMap(([name, ids]) => {
    const [, version] = new RegExp(`${name} (\\d+(\\.\\d+)?)`).exec(sentence) ?? [];
    if (version) return ids.map((id) => ({ id, version }));
    throw new Error(
      `docs/visitors.md has no line "The oldest supported browsers are …" with ${name}'s version.`,
    );
  });
}
const OLDEST = readOldest();

/** Orders versions, so that 17.10 follows 17.9. What is not a number, such as `false` or "preview", comes last. */
function rank(version) {
  const [, major = Infinity, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(version) ?? [];
  return major * 1000 + Number(minor);
}

/** The oldest supported browsers that lack a feature. A partial implementation counts only if `inPart`. */
export function lacking(feature, inPart = false) {
  const { support } = entryOf(feature).__compat;
  const has = ({ id, version }) =>
    [support[id]].flat().some((range) => {
      if (range.prefix || range.alternative_name || range.flags) return false;
      if (!inPart && range.partial_implementation) return false;
      return rank(range.version_added) <= rank(version) && rank(version) < rank(range.version_removed);
    });
  return OLDEST.filter((browser) => !has(browser)).map(({ id, version }) => `${id} ${version}`);
}
