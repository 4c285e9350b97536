import { once } from 'node:events';
import { createServer } from 'node:net';
import { until } from '../until.ts';
import { findProgram, startProgram } from './programs.ts';

/** WebDriver's codes for the keys that the tests press. */
const KEYS = { PageDown: '\uE00F' };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function send(url, body, method = body ? 'POST' : 'GET') {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

/** WebKitGTK's MiniBrowser, which its WebDriver server finds and starts. */
export async function openWebKit(env) {
  const path = findProgram(['WebKitWebDriver'], 'On Debian: apt-get install webkit2gtk-driver');
  const port = await freePort();
  const server = startProgram(path, ['--host=127.0.0.1', `--port=${port}`], env);
  const root = `http://127.0.0.1:${port}`;
  await server.ready(until('WebKitWebDriver to listen', () => send(`${root}/status`).catch(() => false)));
  const { sessionId, capabilities } = await send(`${root}/session`, {
    capabilities: { alwaysMatch: { timeouts: { script: 120_000, pageLoad: 120_000 } } },
  });
  const session = `${root}/session/${sessionId}`;
  const command = (name, body) => send(`${session}/${name}`, body);
  const run = (script, ...args) =>
    command('execute/sync', { script: `return (${script})(...arguments)`, args });
  const act = (type, ...actions) => command('actions', { actions: [{ type, id: type, actions }] });
  const whole = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });
  let wheeled = 0;

  return {
    version: `WebKitGTK/${capabilities.browserVersion}`,
    goto: (url) => command('url', { url }),
    reload: () => command('refresh', {}),
    run,
    /** WebDriver sizes the window. Its toolbar takes some of the height, and keeps it about 450 px wide at least. */
    async resize({ width, height }) {
      const toolbar = await run(() => outerHeight - innerHeight);
      await command('window/rect', { width, height: height + toolbar });
    },
    click: (point) =>
      act(
        'pointer',
        { type: 'pointerMove', ...whole(point) },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ),
    /** WebKit turns the wheel by the difference from the last delta that it was given, so it is given their sum. */
    wheel(point, deltaY) {
      wheeled += deltaY;
      return act('wheel', { type: 'scroll', ...whole(point), deltaX: 0, deltaY: wheeled });
    },
    press: (key) => act('key', { type: 'keyDown', value: KEYS[key] }, { type: 'keyUp', value: KEYS[key] }),
    screenshot: async () => Buffer.from(await command('screenshot'), 'base64'),
    close: () => send(session, undefined, 'DELETE').finally(server.stop),
  };
}
