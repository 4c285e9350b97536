// What Windows does to a build, simulated.
import { EventEmitter } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'vite';
import { afterEach, expect, vi } from 'vitest';
import { recall, remember } from '../../../src/node/cache.ts';
import { watchFolder } from '../../../src/node/dev/watch.ts';
import { openOutFolder } from '../../../src/node/output/out-folder.ts';
import scrollstage from '../../../src/node/vite.ts';
import { trio } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { test } from './scratch.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync), watch: vi.fn(real.watch) };
});
afterEach(() => {
  vi.resetAllMocks();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const refusal = (code) => () => {
  throw Object.assign(new Error(code), { code });
};
function hold() {
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) fs.renameSync.mockImplementationOnce(refusal(code));
}
function writeOut(site, text) {
  site.write({ 'index.html': '' });
  openOutFolder(site.path('out'), site.path('site')).replaceWith(new Map([['a', Buffer.from(text)]]));
}

test('a rename that is refused for a moment is tried again, for the output and for the cache', ({ site }) => {
  for (const text of ['first', 'second']) {
    hold();
    writeOut(site, text);
    expect(site.text('out/a')).toBe(text);
  }
  vi.stubEnv('SCROLLSTAGE_CACHE', site.path('cache'));
  hold();
  remember('key', { facts: 7, files: new Map() });
  expect(recall('key').facts).toBe(7);
});

test('a folder that stays held is named with a remedy, the old output stays, and other errors do not wait', ({
  site,
}) => {
  writeOut(site, 'old');
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  fs.renameSync.mockImplementation(refusal('ENOSPC'));
  expect(() => writeOut(site, 'new')).toThrow('ENOSPC');
  expect(wait).not.toHaveBeenCalled();
  fs.renameSync.mockImplementation(refusal('EPERM'));
  expect(() => writeOut(site, 'new')).toThrow(/out cannot be moved .*EPERM.* Close any program/);
  expect(site.text('out/a')).toBe('old');
  expect(fs.readdirSync(site.path()).sort()).toEqual(['out', 'site']);
});

const read = (file) => fs.readFileSync(file);
const remove = (file) => fs.rmSync(file);

test('dev reloads for a file that is written, added or removed, and not for one that is read', ({ site }) => {
  site.write({ 'a/m.glb': 'one' });
  vi.useFakeTimers();
  fs.watch.mockImplementation(() => Object.assign(new EventEmitter(), { close() {} }));
  const changed = vi.fn();
  watchFolder(site.path('site'), changed);
  const reloadsAfter = (act) => {
    changed.mockClear();
    act(site.path('site/a/m.glb'));
    fs.watch.mock.lastCall[1]('change', 'm.glb');
    vi.runAllTimers();
    return changed.mock.calls.length;
  };
  const write = (file) => fs.writeFileSync(file, 'three');
  expect([read, write, read, remove, write].map(reloadsAfter)).toEqual([0, 1, 0, 1, 1]);
});

test('so does the Vite plugin', async ({ site }) => {
  site.write({ 'public/m.glb': await trio() });
  const server = await createServer({
    root: site.path('site'),
    configFile: false,
    logLevel: 'silent',
    plugins: [scrollstage()],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
  });
  await server.transformIndexHtml('/index.html', htmlOf(sceneOf('m.glb')));
  const send = vi.spyOn(server.ws, 'send');
  const reloadsAfter = (act) => {
    send.mockClear();
    const file = fs.realpathSync(site.path('site/public')).concat('/m.glb');
    act(file);
    server.watcher.emit('all', 'change', file);
    return send.mock.calls.length;
  };
  const counts = [read, (file) => fs.writeFileSync(file, 'new'), read, remove].map(reloadsAfter);
  await server.close();
  expect(counts).toEqual([0, 1, 0, 1]);
});
