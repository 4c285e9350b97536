// Compiles the package into lib/: `npm run prepare`.
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { relative } from 'node:path';

const FLAGSHIP = 'site';

rmSync('lib', { recursive: true, force: true });
execSync('tsc -p src/build/tsconfig.lib.json', { stdio: 'inherit' });
cpSync('src', 'lib', {
  recursive: true,
  filter: (path) => relative('src', path) !== FLAGSHIP && !/\.ts$|tsconfig/.test(path),
});
chmodSync('lib/build/cli.js', 0o755);
