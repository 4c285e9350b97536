import { join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { threeSources } from '../../../../src/node/runtime/three-sources.ts';
import { CHECKOUT } from '../../../support/sites.ts';

test.for(['three', 'three-newest'])("%s's sources give the shaders of its published build", async (name) => {
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [threeSources()],
    build: {
      write: false,
      rolldownOptions: {
        input: join(CHECKOUT, 'node_modules', name, 'src/renderers/shaders/ShaderChunk.js'),
        preserveEntrySignatures: 'strict',
      },
    },
  });
  const bundled = await import(`data:text/javascript;base64,${btoa(output[0].code)}`);
  expect(bundled.ShaderChunk).toEqual((await import(name)).ShaderChunk);
});
