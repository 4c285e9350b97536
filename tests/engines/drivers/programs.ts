import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these commands that is on PATH. `remedy` says how to get one. */
export function findProgram(commands, remedy) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
  if (!path) throw new Error(`${commands[0]} is not on PATH. ${remedy}`);
  return path;
}

/** Starts a program, which ends with `stop()` or with this process. */
export function startProgram(path, args, env = {}) {
  const child = spawn(path, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let printed = '';
  child.stdout.resume();
  child.stderr.on('data', (data) => {
    printed += data;
  });
  const kill = () => child.kill();
  const ended = once(child, 'exit');
  process.once('exit', kill);
  return {
    stdout: child.stdout,
    /** What `starting` gives, unless the program ends first. */
    ready: (starting) =>
      Promise.race([starting, ended.then(() => Promise.reject(new Error(`${path} ended:\n${printed}`)))]),
    async stop() {
      process.off('exit', kill);
      kill();
      await ended;
    },
  };
}

/** On Linux, Firefox and WebKit need an X display for WebGL. One of their own keeps a real mouse out of the tests. */
export async function openDisplay() {
  if (process.platform !== 'linux') return { env: {}, close() {} };
  const path = findProgram(['Xvfb'], 'On Debian: apt-get install xvfb');
  const server = startProgram(path, '-displayfd 1 -nolisten tcp -screen 0 1400x1000x24'.split(' '));
  const [number] = await server.ready(once(server.stdout, 'data'));
  const env = { DISPLAY: `:${Number(number)}`, GDK_BACKEND: 'x11', MOZ_ENABLE_WAYLAND: '0' };
  return { env, close: server.stop };
}
