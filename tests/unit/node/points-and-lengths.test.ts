import { expect } from 'vitest';
import { assemblyOf } from '../../support/assembly.ts';
import { glb, glbOf, trio } from '../../support/models.ts';
import { stl } from '../../support/sails.ts';
import { htmlOf } from '../../support/sites.ts';
import { test } from './scratch.ts';

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const pageOf = (scene, step, lines, head) => ({
  'index.html': htmlOf(
    `<section data-scene="model" ${scene}>\n<div data-step ${step}>\n${lines.join('\n')}</div></section>`,
    head,
  ),
});

test('points, lengths, tints and controls are checked, each at its line', async ({ site }) => {
  const lines = [
    '<b data-anchor="@1 2">a</b>',
    '<b data-anchor="Left@1500 0 0">b</b>',
    '<i data-measure="Rihgt x" data-unit="furlong"></i>',
    '<input type="range" data-adjust="speed">',
    '<select data-adjust="variant"><option value="">Own',
    '<option>Suny</select>',
    '<input data-adjust="explode">',
    '<b data-anchor="@2.5 0 0">near</b><b data-mode="x" data-hint="y">own</b>',
  ];
  const step = 'data-tint="Left: tomatoe" data-pieces="Lft" data-turn="Right: w 3"';
  expect(
    await site.check({ 'trio.glb': await trio(), ...pageOf('data-src="trio.glb"', step, lines) }),
  ).toEqual(
    like(
      /^index.html:5:16: error: .*Did you mean "tomato"/,
      /^index.html:5:42: error: .*no part named "Lft"/,
      /^index.html:5:60: error: .*expected an axis/,
      /^index.html:6:4: error: .*expected a point/,
      /^index.html:7:4: warning: .*far from the model, which spans x from -2 to 2,/,
      /^index.html:8:4: error: .*Did you mean "Right"/,
      /^index.html:8:27: error: .*one of mm, cm, m, in/,
      /^index.html:9:21: error: .*no data-play/,
      /^index.html:11:1: error: .*no variant named "Suny"/,
      /^index.html:12:8: error: .*<input type="range">/,
    ),
  );
});

test('real lengths need a unit, which an STL lacks', async ({ site }) => {
  const lines = ['<i data-measure="#0 x"></i>', '<i data-measure="#0 y">a hand</i>'];
  const files = { 'a.stl': stl, ...pageOf('data-src="a.stl"', 'data-move="#0: 0 1mm 0"', lines) };
  expect(await site.check(files)).toEqual(like(/:5:16: .*data-file-unit/, /:6:4: .*data-file-unit/));
});

test('the build writes the true value of each empty dimension, in the language of the page', async ({
  site,
}) => {
  const parts = [
    { name: 'Case', color: 'red', size: [0.8, 0.25, 1.5] },
    { name: 'Knob', color: 'blue', size: [0.1, 0.1, 0.1], at: [0.3, 0.4, 0], parent: 'Case' },
    { name: 'Mark', at: [0, 0, 2] },
  ];
  const measures = ['Case x', 'red z', 'red y', 'Case z', 'Mark, @0 0 0', 'Knob, red'].map(
    (each) => `<i data-measure="${each}"></i>`,
  );
  const lines = [
    ...measures,
    '<i data-measure="Case x" data-unit="in" lang="de"> </i>',
    '<i data-measure="Case x">wide</i>',
  ];
  const outside = '<meta data-measure="Case x" data-adjust="any" data-tint="1">';
  await site.build({
    'a.glb': await glbOf(parts),
    ...pageOf('data-src="a.glb" data-up="z"', '', lines, outside),
  });
  const html = site.text('out/index.html');
  expect([...html.matchAll(/>([^<>]*)<\/i>/g)].map(([, text]) => text.trim())).toEqual([
    '800 mm',
    '250 mm',
    '1.5 m',
    '575 mm',
    '2 m',
    '500 mm',
    '31,5 in',
    'wide',
  ]);
  expect(html).toContain(outside);
});

test('a model past limits.parts is refused', async ({ site }) => {
  const options = '<script type="application/json" data-scrollstage>{ "limits": { "parts": 110 } }</script>';
  const files = { 'a.glb': await glb(assemblyOf(100)), ...pageOf('data-src="a.glb"', '', [], options) };
  expect(await site.check(files)).toEqual(like(/error: .*has 111 parts.*raise limits.parts/));
});
