import { execFile, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const CLI = ['--import', import.meta.resolve('tsx'), join(CHECKOUT, 'src/node/cli.ts')];

// Tests share a cache, so that the runtime is bundled once, and leave the user's own alone.
process.env.SCROLLSTAGE_CACHE = join(CHECKOUT, 'node_modules/.cache/scrollstage-tests');

export const htmlOf = (body, head = '') =>
  `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>Story</title><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">${head}</head>\n<body>\n${body}\n</body></html>`;

export const sceneOf = (src, steps = [''], attributes = '') =>
  `<section data-scene="model" data-src="${src}" ${attributes}>${steps.map((step, at) => `\n<div data-step id="s${at}" ${step}><h2>Step ${at}</h2></div>`).join('')}</section>`;

/** A folder for one test, with ways to fill it, read it and run programs in it. */
export function openScratch() {
  const root = mkdtempSync(join(tmpdir(), 'scrollstage-test-'));
  const path = (name = '') => join(root, name);
  const children = [];
  const exec = (command, args, { env = {}, cwd = '' } = {}) =>
    new Promise((resolve) => {
      execFile(
        command,
        args,
        { cwd: path(cwd), env: { ...process.env, FORCE_COLOR: undefined, ...env } },
        (error, stdout, stderr) => resolve({ status: error ? (error.code ?? 1) : 0, stdout, stderr }),
      );
    });

  /** Starts a Node program, and resolves once it has printed something that fits `pattern`. */
  function start(args, pattern, env = {}) {
    const child = spawn(process.execPath, args, {
      cwd: root,
      env: { ...process.env, NO_COLOR: '1', ...env },
    });
    children.push(child);
    let printed = '';
    return new Promise((resolve, reject) => {
      const hear = (data) => {
        printed += data;
        const [match] = pattern.exec(printed) ?? [];
        if (match) resolve({ child, match });
      };
      child.stdout.on('data', hear);
      child.stderr.on('data', hear);
      child.on('close', () => reject(new Error(`It ended first:\n${printed}`)));
    });
  }

  return {
    path,
    exec,
    start,
    cli: (args, options) => exec(process.execPath, [...CLI, ...args], options),
    startCli: (args, pattern, env) => start([...CLI, ...args], pattern, env),
    write(files, folder = 'site') {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(path(join(folder, name))), { recursive: true });
        writeFileSync(path(join(folder, name)), content);
      }
    },
    text: (name) => readFileSync(path(name), 'utf8'),
    /** Every file under a folder, with its bytes. */
    read: (folder) =>
      Object.fromEntries(
        readdirSync(path(folder), { recursive: true })
          .filter((name) => statSync(path(join(folder, name))).isFile())
          .map((name) => [name.replaceAll('\\', '/'), readFileSync(path(join(folder, name)))]),
      ),
    close() {
      for (const child of children) child.kill();
      rmSync(root, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
