import { readdirSync, readFileSync } from 'node:fs';
import { parseAst } from 'vite';
import { expect, test } from 'vitest';
import { ownFile } from '../../../../src/node/own-code.ts';
import { CUTS, NEVER_DRAWN } from '../../../../src/node/runtime/slim/cuts.ts';
import { lateCuts } from '../../../../src/node/runtime/slim/late-imports.ts';
import { mountsPlainly } from '../../../../src/node/runtime/slim/reach.ts';
import { blank } from '../../../../src/node/runtime/slim/syntax.ts';
import { findUnusedMembers } from '../../../../src/node/runtime/slim/unused-members.ts';

const filesIn = (folder) =>
  readdirSync(ownFile(folder), { recursive: true })
    .map((name) => ownFile(`${folder}/${name}`))
    .filter((file) => /\.[jt]s$/.test(file));
const text = (file) => readFileSync(file, 'utf8');

test('every cut finds its place in the installed three.js', () => {
  const files = ['../node_modules/three/src', '../node_modules/three/examples/jsm', 'assets'].flatMap(
    filesIn,
  );
  const isFound = ({ file, find }) =>
    files.some((each) => each.includes(file) && text(each).search(find) >= 0);
  expect([...CUTS, ...lateCuts()].filter((cut) => !isFound(cut))).toEqual([]);
});

test('only loaders make what the slim renderer cannot draw', () => {
  const made = new RegExp(
    `new (${NEVER_DRAWN.join('|')})\\b|\\.(fog|background|castShadow) = |\\b(dithering|alphaHash|alphaToCoverage|HemisphereLight|(AgX|ACESFilmic)ToneMapping)\\b`,
  );
  const files = ['assets', 'model', 'render', 'scenes', 'story', 'viewfinder'].flatMap(filesIn);
  expect(files.filter((file) => !file.includes('/loaders/') && made.test(text(file)))).toEqual([]);
});

test('a method stays only if running code names it', () => {
  const library = `class A {
    constructor() { this.own = function () { this.byOwn(); }; this.idle = function () { this.byIdle(); }; }
    called() { this.byCalled(); } byCalled() {} byOwn() {} byIdle() {} quoted() {} taken() {} toString() {}
    get read() {} static dead() { this.byDead(); } byDead() { A.dead(); }
  }`;
  const user = "a.called(); a.own(); a[['quoted'][0]](); const { taken } = a; class B { spare() {} }";
  const programs = new Map(Object.entries({ library, user }).map(([id, code]) => [id, parseAst(code)]));
  const unused = findUnusedMembers(programs, (id) => id === 'library');
  expect(unused.get('library').map(({ name }) => name)).toEqual(['idle', 'byIdle', 'dead', 'byDead']);
  expect(unused.get('user')).toEqual([]);
  const pruned = blank(library, unused.get('library'));
  expect([pruned.length, /idle|dead/i.test(pruned), parseAst(pruned).type]).toEqual([
    library.length,
    false,
    'Program',
  ]);
});

test.for([
  ['mount()', true],
  ['const story = mount(main, { lenis, words: { stage } })', true],
  ['mount(main, { scenes })', false],
  ["mount(main, { 'loaders': {} })", false],
  ['mount(main, { [name]: {} })', false],
  ['mount(main, { ...options })', false],
  ['mount(main, options)', false],
  ['mount(...given)', false],
  ['mount.call(null, main, options)', false],
  ['window.start = mount', false],
  ['export { mount }', false],
  ["mount(); export * from 'scrollstage'", false],
  ["import * as all from 'scrollstage'; all.mount(main, options)", false],
])('%s gives no kind and no loader: %s', ([code, isPlain]) => {
  expect(mountsPlainly(parseAst(`import { mount } from 'scrollstage'; ${code}`))).toBe(isPlain);
});
