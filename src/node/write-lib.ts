// Compiles the package into lib/: `npm run prepare`.
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { writeContent } from './content.ts';
import { htmlData } from './editor/html-data.ts';
import { readyFolder } from './runtime/ready-folder.ts';

const FLAGSHIP = 'site';

rmSync('lib', { recursive: true, force: true });
execSync('tsc -p src/node/tsconfig.lib.json', { stdio: 'inherit' });
cpSync('src', 'lib', {
  recursive: true,
  filter: (path) => relative('src', path) !== FLAGSHIP && !/\.ts$|tsconfig/.test(path),
});
writeContent('lib/html-data.json', Buffer.from(htmlData()));
chmodSync('lib/node/cli.js', 0o755);
for (const [name, content] of await readyFolder()) writeContent(join('lib/browser', name), content);
