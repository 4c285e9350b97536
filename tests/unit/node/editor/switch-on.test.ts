import { expect } from 'vitest';
import { htmlData } from '../../../../src/node/editor/html-data.ts';
import { withCustomData } from '../../../../src/node/editor/settings.ts';
import { switchOnEditor } from '../../../../src/node/editor/switch-on.ts';
import { test } from '../scratch.ts';

const OURS = '"html.customData": ["./a.json"]';

test.for([
  ['', `{\n  ${OURS}\n}\n`],
  ['{}', `{\n  ${OURS}\n}`],
  ['// Mine', `// Mine\n{\n  ${OURS}\n}\n`],
  [
    '\uFEFF// é 🙂 {\r\n{\r\n\t"a": "//", // b\r\n}',
    `\uFEFF// é 🙂 {\r\n{\r\n\t${OURS},\r\n\t"a": "//", // b\r\n}`,
  ],
  ['{ "é🙂": 1, "html.customData": [ "b" ] }', '{ "é🙂": 1, "html.customData": ["./a.json",  "b" ] }'],
  ['{"html.customData": []} // end', `{${OURS}} // end`],
  [`{ /* ${OURS} */ "[html]": { ${OURS} } }`, `{\n  ${OURS}, /* ${OURS} */ "[html]": { ${OURS} } }`],
  ['{"html.customData": ["a.json"]}', '{"html.customData": ["a.json"]}'],
  ['{"html.customData": "b"}', undefined],
  ['{ "a": ', undefined],
  ['[]', undefined],
])('the settings %j keep every byte', ([before, after]) => {
  expect(withCustomData(before, './a.json')).toBe(after);
  if (after) expect(withCustomData(after, './a.json')).toBe(after);
});

test('in a package, its settings name the installed file', ({ site }) => {
  site.write({ 'package.json': '{}', 'node_modules/scrollstage/lib/html-data.json': '{}' }, '.');
  switchOnEditor(site.path('site'), site.log, site.path());
  expect(JSON.parse(site.text('.vscode/settings.json'))).toEqual({
    'html.customData': ['./node_modules/scrollstage/lib/html-data.json'],
  });
});

test('a story by itself gets a copy, which the build leaves out', async ({ site }) => {
  switchOnEditor(site.path('site'), site.log, site.path());
  const [path] = JSON.parse(site.text('site/.vscode/settings.json'))['html.customData'];
  expect(site.text(`site/${path}`)).toBe(htmlData());
  expect(Object.keys(await site.build({ 'index.html': 'Hello' })).join()).not.toContain('vscode');
});

test.for(['{ "a": ', Buffer.from('{ "é": 1 }', 'latin1')])(
  'settings that cannot be read stay, with a remedy',
  (text, { site }) => {
    site.write({ '.vscode/settings.json': text });
    switchOnEditor(site.path('site'), site.log, site.path());
    expect(site.logged()).toMatch(/settings.json is left as it is.*add "html.customData"/);
    expect(site.read('site')['.vscode/settings.json']).toEqual(Buffer.from(text));
  },
);
