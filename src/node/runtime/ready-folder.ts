import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { bytesOf, type Files } from '../content.ts';
import { ownFile } from '../own-code.ts';
import { buildRuntime } from './bundle.ts';

const NOTICES = 'LICENSES.md';

/** What three.js carries in its addons, where Vite's list of packages does not see it. */
const WITHIN_THREE = `## Within three.js's addons

| Code | Copyright | Licence |
| --- | --- | --- |
| meshoptimizer's decoder | Arseny Kapoulkine | MIT, as above |
| fflate | Arjun Barrett | MIT, as above |
| ktx-parse, zstddec | Don McCurdy | MIT, as above |
| Zstandard, in zstddec | Yann Collet, Facebook, Inc. | [BSD 3-Clause](https://github.com/facebook/zstd/blob/dev/LICENSE) |
| Draco's decoder | The Draco Authors | Apache 2.0, below |
| Basis Universal's transcoder | Binomial LLC | Apache 2.0, below |`;

/** Neither decoder comes with the text of its licence. sharp is under the same one, and has it. */
function apacheLicence(): string {
  const sharp = createRequire(import.meta.url).resolve('sharp');
  return readFileSync(join(dirname(sharp), '../LICENSE'), 'utf8').replace(
    /(?<=END OF TERMS AND CONDITIONS).*/s,
    '',
  );
}

/** The runtime for a page with no build step: three names that stay, and hashed files that those find by themselves. */
export async function readyFolder(): Promise<Files> {
  const { files } = await buildRuntime(
    { three: true },
    {
      assetsDir: '',
      license: { fileName: NOTICES },
      rolldownOptions: {
        output: {
          entryFileNames: ({ name }) => (name === 'three' ? 'three.js' : 'scrollstage.js'),
          assetFileNames: ({ names }) =>
            names.includes('style.css') ? 'scrollstage.css' : '[name]-[hash][extname]',
        },
      },
    },
  );
  const own = `## Scrollstage\n\n${readFileSync(ownFile('../LICENSE'), 'utf8')}`;
  const notices = [bytesOf(files.get(NOTICES) ?? ''), own, WITHIN_THREE, apacheLicence()];
  return files.set(NOTICES, Buffer.from(notices.map((text) => String(text).trim()).join('\n\n')));
}
