import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ENGINES } from '../engines/drivers/engines.ts';
import { installMeter } from './meter.ts';
import { NETWORK, START_UP_MS, serveGzipped, VIEWPORT } from './visit.ts';

const PACKET_BYTES = 16_384;
const METER = `<script>window.__name = (named) => named; (${installMeter})()</script>`;

const withMeter = (path) =>
  path.endsWith('.html')
    ? readFileSync(path, 'utf8').replace('<title>', () => `${METER}<title>`)
    : readFileSync(path);

/** WebDriver cannot slow a browser's line, so the server does: files share it packet by packet. */
function createLine() {
  let freeMs = 0;
  return async (response, body) => {
    await sleep(NETWORK.latency);
    for (let at = 0; at < body.length; at += PACKET_BYTES) {
      const packet = body.subarray(at, at + PACKET_BYTES);
      freeMs = Math.max(freeMs, performance.now()) + (1000 * packet.length) / NETWORK.downloadThroughput;
      await sleep(freeMs - performance.now());
      response.write(packet);
    }
    response.end();
  };
}

/** As `visit`, in WebKitGTK. The page that `measure` gets can only `evaluate`. */
export async function visitInWebKit(folder, measure) {
  // Mesa keeps compiled shaders on disk, so that no visit but the first would be a cold one.
  process.env.MESA_SHADER_CACHE_DISABLE = 'true';
  const server = await serveGzipped(folder, withMeter, createLine());
  const driver = await ENGINES.webkit();
  try {
    await driver.resize(VIEWPORT);
    await sleep(START_UP_MS);
    await driver.goto(server.url);
    return await measure({ evaluate: driver.run }, server.asked);
  } finally {
    await driver.close();
    await server.close();
  }
}
