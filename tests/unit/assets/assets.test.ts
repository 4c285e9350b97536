import fc from 'fast-check';
import { FloatType } from 'three';
import { afterEach, expect, test, vi } from 'vitest';
import { download } from '../../../src/assets/download.ts';
import { placesOf } from '../../../src/assets/loaders/paths.ts';
import { sourcesFor } from '../../../src/assets/manifest.ts';
import { downloaded } from '../../../src/assets/progress.ts';
import { shrinkTexels } from '../../../src/assets/shrink.ts';
import { decodeText } from '../../../src/assets/text.ts';
import { createShared } from '../../../src/common/ref-count.ts';
import { readStory } from '../../../src/markup/read-story.ts';
import { createSchedule, currentScene } from '../../../src/story/loading-order.ts';
import { STEP_RULES } from '../../support/model-scene.ts';

fc.configureGlobal({ seed: 5 });
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('text is the same in every encoding and with any line ends', () => {
  const lines = fc.array(fc.string({ unit: 'grapheme' }));
  fc.assert(
    fc.property(
      lines,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('', '\ufeff'),
      (rest, end, mark) => {
        const saved = mark + ['ply', ...rest].join(end);
        for (const bytes of [
          Buffer.from(saved),
          Buffer.from(saved, 'utf16le'),
          Buffer.from(saved, 'utf16le').swap16(),
        ]) {
          expect(decodeText(bytes)).toBe(['ply', ...rest].join('\n'));
        }
      },
    ),
  );
});

test.each([
  ['.\\maps\\a b.png', ['./maps/a b.png', './a b.png']],
  ['maps%5Ca.png?v=2', ['./maps/a.png?v=2', './a.png?v=2']],
  ['"C:\\Users\\Me\\100% #1.png"', ['./100%25 %231.png']],
  ['/maps/a.png', ['/maps/a.png', './a.png']],
  ['\u00e9.png', ['./\u00e9.png', './e\u0301.png']],
  ['data:image/png;base64,//8=', ['data:image/png;base64,//8=']],
])('the path %s is looked for where it may be', (path, places) => {
  expect(placesOf(path)).toEqual(places);
});

test('alternatives are ordered by the least resolution that is sharp enough, then by format', () => {
  const sharp = (src, resolution) => ({ src, resolution });
  const aliases = { a: ['1.png', sharp('3.avif', 3), sharp('2.png', 2), sharp('2.webp', 2), '1.ktx2'] };
  const order = (ratio) => sourcesFor('a', { aliases }, ratio).map(({ src }) => src);
  expect(order(1)).toEqual(['1.ktx2', '1.png', '2.webp', '2.png', '3.avif']);
  expect(order(1.5)).toEqual(['2.webp', '2.png', '3.avif', '1.ktx2', '1.png']);
  expect(sourcesFor('constructor', { aliases }, 1)).toMatchObject([{ src: 'constructor' }]);
});

test('progress is a share of the bytes, and is 1 only when all have come', () => {
  expect(
    downloaded([
      { loaded: 100, total: 100, done: true },
      { loaded: 150, total: 900 },
    ]),
  ).toBe(0.25);
  expect(downloaded([{ loaded: 100, total: 0 }], 400)).toBe(0.25);
  const transfer = fc.record({ loaded: fc.nat(), total: fc.nat(), done: fc.boolean() });
  fc.assert(
    fc.property(fc.array(transfer), fc.oneof(fc.constant(0), fc.nat()), (transfers, known) => {
      const share = downloaded(transfers, known);
      expect(share >= 0 && share <= 1).toBe(true);
      if (transfers.some(({ done }) => !done)) expect(share).toBeLessThan(1);
    }),
  );
});

test('a shared thing is made once, ends with its last user, and is made again after a failure', async () => {
  const shared = createShared();
  const [first, second, third] = [0, 1, 2].map(() => new AbortController());
  const make = (life) => ({ life, result: Promise.resolve() });
  const thing = shared('a', first.signal, make);
  expect(shared('a', second.signal, make)).toBe(thing);
  first.abort();
  expect(thing.life.aborted).toBe(false);
  second.abort();
  expect(thing.life.aborted).toBe(true);
  const failed = shared('a', third.signal, () => ({ result: Promise.reject(new Error('no')) }));
  await expect(failed.result).rejects.toThrow('no');
  expect(shared('a', third.signal, make).life.aborted).toBe(false);
});

test('scaling lighting down keeps the power of a sun of one texel', () => {
  fc.assert(
    fc.property(fc.nat(64 * 32 - 1), (sun) => {
      const data = new Float32Array(64 * 32).fill(1600, sun, sun + 1);
      const small = shrinkTexels({ data, width: 64, height: 32 }, FloatType, 16);
      expect([small.width, small.height, Math.max(...small.data)]).toEqual([16, 8, 100]);
    }),
  );
});

/** Starts a download on a clock that the test drives. `times` lists when each request was made. */
function start(answer) {
  vi.useFakeTimers({ now: 0 });
  const times = [];
  vi.stubGlobal('fetch', (_, { signal }) => {
    times.push(Date.now());
    return answer(signal);
  });
  const options = { retries: 3, stallSeconds: 20, maxBytes: 100, traffic: { chunks: 0 } };
  const result = download(
    'http://127.0.0.1/a.glb',
    options,
    { loaded: 0, total: 0 },
    new AbortController().signal,
  );
  return { times, traffic: options.traffic, fault: result.catch((fault) => fault) };
}

test('each retry waits twice as long as the one before', async () => {
  const { times, fault } = start(async () => new Response('', { status: 503 }));
  await vi.runAllTimersAsync();
  expect([times, (await fault).code]).toEqual([[0, 400, 1200, 2800], 'server']);
});

test('a request that is queued behind others has not stalled until they stand still too', async () => {
  const { times, traffic } = start(
    (signal) => new Promise((_, reject) => signal.addEventListener('abort', reject)),
  );
  traffic.chunks++;
  await vi.advanceTimersByTimeAsync(41_000);
  expect(times).toEqual([0, 40_400]);
});

test('wherever the visitor goes, scenes in view are loaded, four at most are held, and nothing loads in circles', () => {
  vi.stubGlobal('navigator', {});
  const moves = fc.array(fc.record({ scroll: fc.nat(1200), arrives: fc.boolean() }), { maxLength: 40 });
  fc.assert(
    fc.property(moves, (journey) => {
      let loads = 0;
      const scroller = { distance: 0, side: 0, tick: { scroll: 0, direction: 1, stillFrames: 0 } };
      const runners = Array.from({ length: 6 }, (_, index) => ({
        state: 'idle',
        track: { scroller, layout: { top: 150 * index, bottom: 150 * (index + 1), viewport: 100 } },
        load() {
          loads++;
          this.state = 'loading';
        },
        unload() {
          this.state = 'idle';
        },
      }));
      const schedule = createSchedule();
      for (const { scroll, arrives } of journey) {
        const direction = Math.sign(scroll - scroller.tick.scroll) || scroller.tick.direction;
        Object.assign(scroller.tick, { scroll, direction });
        const tick = () => schedule(runners, currentScene(runners));
        for (const runner of runners) {
          const { top, bottom } = runner.track.layout;
          runner.visible = top < scroll + 99 && bottom > scroll + 1;
          if (arrives && runner.state === 'loading') runner.state = 'ready';
        }
        tick();
        const loadsBefore = loads;
        tick();
        expect(loads).toBe(loadsBefore);
        expect(runners.filter(({ visible, state }) => visible && state === 'idle')).toEqual([]);
        expect(runners.filter(({ state }) => state !== 'idle').length).toBeLessThanOrEqual(4);
      }
    }),
    { numRuns: 300 },
  );
});

test.each([
  [200, 10, undefined],
  [201, 1, 'limits.scenes'],
  [1, 2001, 'limits.steps'],
])(
  'a story of %i scenes with %i steps each is within its limits or names the one passed',
  (scenes, steps, limit) => {
    const element = (name, value, length = 0, child = () => {}) => ({
      attributes: [{ name, value }],
      children: Array.from({ length }, child),
    });
    const root = element('id', 'story', scenes, () =>
      element('data-scene', 'backdrop', steps, () => element('data-step', '')),
    );
    const tree = {
      tag: () => 'div',
      attributes: (each) => each.attributes,
      children: (each) => each.children,
    };
    const named = readStory(root, tree, { stepRules: STEP_RULES }).mistakes.map(
      ({ message }) => /limits\.\w+/.exec(message)?.[0],
    );
    expect(named).toEqual(limit ? [limit] : []);
  },
);
