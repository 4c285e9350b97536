import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { CHECKOUT } from './sites.ts';

export const SLOW = { timeout: 600_000 };

/** Runs a command line in a scratch folder, and gives what it printed. */
export async function run(site, line, ...more) {
  const [command, ...args] = line.split(' ');
  const result = await site.exec(command, [...args, ...more], { env: { ASTRO_TELEMETRY_DISABLED: '1' } });
  expect(result.status, `${line}\n${result.stdout}${result.stderr}`).toBe(0);
  return result.stdout;
}

/** Makes a scratch folder a project with the packed library and other packages, and gives the tarball's name. */
export async function installPacked(site, ...others) {
  await run(site, 'npm init -y');
  await run(site, 'npm pack --pack-destination', site.path(), CHECKOUT);
  const tarball = readdirSync(site.path()).find((name) => name.endsWith('.tgz'));
  await run(site, 'npm install --prefer-offline --no-audit', `./${tarball}`, ...others);
  return tarball;
}
