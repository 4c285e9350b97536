import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CHECKOUT } from '../../support/sites.ts';
import { test } from '../node/scratch.ts';

const RIGHT = [
  '<section data-scene="model" data-src="/a.glb" data-layout="split-reverse" data-snap data-spin="20deg" data-shadow={0} />',
  '<section data-scene="globe" data-edges data-drag="off" data-up="-z" data-layout-mobile="overlay" />',
  '<div data-step data-fit="tight" data-explode={1} data-orbit="30deg 70deg" data-tint={undefined} />',
  '<a data-step data-fit="" data-fit-mobile="sphere" data-variant={null} />',
  '<input type="range" data-adjust="explode" />',
  '<i data-measure="Case x" data-unit="mm" />',
  '<button data-variant="ghost" data-color="primary" data-position="top" data-anything={{}} />',
  "<div data-layout={'grid' as never} />",
  '<Story prepared={index} options={{ lenis: false }} className="wide" />',
  '<Story prepared="/scrollstage/index.json" />',
];
const WRONG = [
  '<div data-step data-fit="tigth" />',
  '<div data-step data-fit-mobile="tigth" />',
  '<section data-scene="model" data-layout="spilt" />',
  '<section data-scene="model" data-snap="maybe" />',
  '<div data-step data-shape="tours" />',
  '<div data-step data-orbit={[30, 70]} />',
  '<input data-adjust="explod" />',
  '<i data-measure="Case x" data-unit="miles" />',
  '<Story prepared={{}} />',
];

test("in TSX, an attribute takes the grammar's keywords and no others", async ({ site }) => {
  const imports = `import { Story } from '${join(CHECKOUT, 'src/react/index.ts')}'; import index from './index.json';`;
  const compilerOptions = { jsx: 'react-jsx', resolveJsonModule: true };
  site.write(
    {
      'page.tsx': [imports, ...[...RIGHT, ...WRONG].map((tag) => `void (${tag});`)].join('\n'),
      'tsconfig.json': JSON.stringify({
        extends: join(CHECKOUT, 'tsconfig.json'),
        compilerOptions,
        include: ['*.tsx'],
      }),
    },
    '.',
  );
  await site.cli(['prepare', '--empty', '--out', 'made']);
  site.write({ 'index.json': site.text('made/index.json') }, '.');
  symlinkSync(join(CHECKOUT, 'node_modules'), site.path('node_modules'), 'junction');
  const { stdout } = await site.exec(join(CHECKOUT, 'node_modules/.bin/tsc'), ['--pretty', 'false']);
  const lines = [...RIGHT, ...WRONG];
  const refused = [...stdout.matchAll(/^(\S+)\((\d+),/gm)].map(([, file, line]) =>
    file === 'page.tsx' ? lines[line - 2] : file,
  );
  expect(refused, stdout).toEqual(WRONG);
});
