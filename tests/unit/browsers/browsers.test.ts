import { readdirSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CHECKOUT, openScratch } from '../../support/sites.ts';
import { FALLBACKS } from './fallbacks.ts';
import { scriptFeatures } from './script-features.ts';
import { styleFeatures } from './style-features.ts';
import { lacking } from './support.ts';

/** What a page loads: the library, the script that mounts it, the viewfinder and the flagship. */
const ENTRY = /^(index|auto)\.ts$|viewfinder.mount\.ts$|site.main\.ts$/;

const tooNew = (uses) => uses.filter(({ feature, inPart }) => lacking(feature, inPart).length > 0);

/** A line for each use that is too new and has no fallback, and for each fallback that nothing needs. */
function problemsOf(uses, fallbacks) {
  const covers = ({ feature, file }, use) =>
    `${use.feature}.`.startsWith(`${feature}.`) && (!file || file === basename(use.file));
  const bare = tooNew(uses).filter((use) => !fallbacks.some((fallback) => covers(fallback, use)));
  const unused = fallbacks.filter((fallback) => !tooNew(uses).some((use) => covers(fallback, use)));
  return [
    ...new Set(
      bare.map(
        ({ feature, file, inPart }) =>
          `${relative(CHECKOUT, file)} uses ${feature}, which is not in ${lacking(feature, inPart).join(', ')}. Do without it, or give it a fallback and list that in fallbacks.ts.`,
      ),
    ),
    ...unused.map(
      ({ feature, file = 'The code' }) =>
        `${file} needs no fallback for ${feature}. Remove it from fallbacks.ts.`,
    ),
  ];
}

const scratch = openScratch();
afterAll(scratch.close);

test('the browser code uses nothing newer than the oldest supported browsers without a fallback', () => {
  const names = readdirSync(join(CHECKOUT, 'src'), { recursive: true });
  const matching = (pattern) =>
    names.filter((name) => pattern.test(name)).map((name) => join(CHECKOUT, 'src', name));
  expect(matching(ENTRY)).toHaveLength(4);
  const uses = [...scriptFeatures(matching(ENTRY)), ...matching(/\.css$/).flatMap(styleFeatures)];
  expect(problemsOf(uses, FALLBACKS)).toEqual([]);
}, 60_000);

/** Code, and the one feature in it that is too new, if any. */
const SCRIPTS = {
  'AbortSignal.any([])': 'api.AbortSignal.any_static',
  'document.querySelector("a")?.checkVisibility()': 'api.Element.checkVisibility',
  '<T extends HTMLElement>(each: T) => each.checkVisibility()': 'api.Element.checkVisibility',
  'const { withResolvers } = Promise': 'javascript.builtins.Promise.withResolvers',
  'new Map().keys().toArray()': 'javascript.builtins.Iterator.toArray',
  'requestIdleCallback(() => {})': 'api.Window.requestIdleCallback',
  'new Float16Array(1)': 'javascript.builtins.Float16Array',
  '(navigator as { audioSession?: object }).audioSession': 'api.Navigator.audioSession',
  'document.addEventListener("scrollend", () => {})': 'api.Document.scrollend_event',
  'document.body.focus({ focusVisible: true })': 'api.HTMLElement.focus.options_focusVisible_parameter',
  'document.body.style.fieldSizing = "content"': 'css.properties.field-sizing',
  'using held = null': 'javascript.statements.using',
  '/(?i:a)b/': 'javascript.regular_expressions.modifier',
  'const own = { checkVisibility() {} }; own.checkVisibility(); [1].toSorted(); AbortSignal.abort()':
    undefined,
};

test('it finds new globals, members, events, options and syntax, in imported files too', () => {
  const files = Object.fromEntries(
    Object.keys(SCRIPTS).map((code, at) => [`${at}.ts`, `${code}; export {};`]),
  );
  const imports = Object.keys(files).map((name) => `import './${name}';`);
  scratch.write({ ...files, 'entry.ts': imports.join('') });
  const uses = tooNew(scriptFeatures([scratch.path('site/entry.ts')]));
  const found = uses.map(({ file, feature }) => [
    Object.keys(SCRIPTS)[Number.parseInt(basename(file), 10)],
    feature,
  ]);
  expect(found).toEqual(Object.entries(SCRIPTS).filter(([, feature]) => feature));
}, 60_000);

test.each([
  ['a { anchor-name: --a }', ['css.properties.anchor-name']],
  ['a { text-wrap: pretty }', ['css.properties.text-wrap', 'css.properties.text-wrap.pretty']],
  ['a { --ink: light-dark(#000, #fff) }', ['css.types.color.light-dark']],
  ['a { width: 2rcap }', ['css.types.length.rcap']],
  ['a:state(on) { top: 0 }', ['css.selectors.state']],
  ['@starting-style { a { top: 0 } }', ['css.at-rules.starting-style']],
  ['@media (prefers-reduced-transparency) {}', ['css.at-rules.media.prefers-reduced-transparency']],
  ['a { b { top: 0 } }', ['css.selectors.nesting']],
  ['@media (scripting: enabled) { a:has(b) { & b { top: revert-layer; height: 1dvh } } }', []],
])('in %s it finds %j', (css, features) => {
  scratch.write({ 'style.css': css });
  expect(tooNew(styleFeatures(scratch.path('site/style.css'))).map(({ feature }) => feature)).toEqual(
    features,
  );
});

test('a fallback covers its own file alone, and one that is not needed is a problem', () => {
  const feature = 'api.AbortSignal.any_static';
  const uses = [{ feature, file: join(CHECKOUT, 'a.ts') }];
  expect(problemsOf(uses, [{ feature, file: 'a.ts' }])).toEqual([]);
  expect(problemsOf(uses, [{ feature, file: 'b.ts' }])).toEqual([
    expect.stringMatching(/^a.ts uses api.AbortSignal.any_static, which is not in firefox \d+, safari \d/),
    expect.stringMatching(/^b.ts needs no fallback/),
  ]);
});
