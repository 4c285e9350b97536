import { childOf } from '../common/abort.ts';
import { Fault, type FaultCode } from './fault.ts';

/** A download's progress. `total` is 0 while it is unknown. */
export interface Transfer {
  loaded: number;
  total: number;
  /** It has arrived, or failed for good. */
  done?: boolean;
}

export interface DownloadOptions {
  request?: RequestInit;
  retries: number;
  stallSeconds: number;
  maxBytes: number;
  /** Counts the chunks of all downloads that may be queued behind one another. */
  traffic: { chunks: number };
}

const FIRST_BACK_OFF_MS = 400;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const PASSING: FaultCode[] = ['server', 'network', 'stalled'];

function statusFault(url: string, status: number): Fault {
  const answered = `the server answered ${status}.`;
  if (status === 404 || status === 410) {
    return new Fault(
      'not-found',
      url,
      `${answered} Check the path and its letter case, and that the file is deployed.`,
    );
  }
  return status >= 500 || status === 408 || status === 429
    ? new Fault('server', url, `${answered} Try again later, or check the host.`)
    : new Fault('refused', url, `${answered} Make the file public, or renew its signed URL.`);
}

/**
 * Calls `giveUp` after `stallSeconds`, unless the result is called first. Browsers queue requests, so one that
 * `mayBeQueued` is given time for as long as others advance.
 */
export function watchForStall(
  { stallSeconds, traffic }: Pick<DownloadOptions, 'stallSeconds' | 'traffic'>,
  mayBeQueued: boolean,
  giveUp: () => void,
): () => void {
  let { chunks } = traffic;
  const check = () => {
    if (!mayBeQueued || traffic.chunks === chunks) {
      clearInterval(timer);
      giveUp();
    }
    chunks = traffic.chunks;
  };
  const timer = setInterval(check, Math.min(stallSeconds * 1000, LONGEST_TIMER_MS));
  return () => clearInterval(timer);
}

/** A request that the build's early script has begun, which stands for the first try. */
function takeEarlyResponse(url: string, signal: AbortSignal): Promise<Response> | undefined {
  const early: Map<string, Promise<Response>> | undefined = Reflect.get(
    globalThis,
    Symbol.for('scrollstage.responses'),
  );
  const response = early?.get(url);
  early?.delete(url);
  return (
    response &&
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', reject);
      response.then(resolve, reject);
    })
  );
}

async function attempt(url: string, options: DownloadOptions, transfer: Transfer, signal: AbortSignal) {
  const { maxBytes, stallSeconds, traffic } = options;
  const controller = childOf(signal);
  const stop = controller.signal;
  let stopWatching = () => {};
  const expectMore = () => {
    const problem = `nothing arrived for ${stallSeconds} s. Check the connection, or raise assets.stallSeconds.`;
    stopWatching();
    stopWatching = watchForStall(options, transfer.loaded === 0, () =>
      controller.abort(new Fault('stalled', url, problem)),
    );
  };
  const checkSize = (bytes: number) => {
    if (!(bytes > maxBytes)) return;
    const limit = `${Number((maxBytes / 2 ** 20).toPrecision(3))} MB`;
    throw new Fault(
      'too-large',
      url,
      `the file is larger than ${limit}. Make it smaller, or raise limits.fileBytes.`,
    );
  };
  transfer.loaded = 0;
  try {
    expectMore();
    const response = await (takeEarlyResponse(url, stop) ?? fetch(url, { ...options.request, signal: stop }));
    const reader = response.body?.getReader();
    stop.addEventListener('abort', () => reader?.cancel().catch(() => {}));
    if (!response.ok) throw statusFault(url, response.status);
    const announced = Number(response.headers.get('content-length')) || 0;
    checkSize(announced);
    transfer.total = response.headers.has('content-encoding') ? 0 : announced;
    const chunks: BlobPart[] = [];
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      traffic.chunks++;
      expectMore();
      chunks.push(chunk.value);
      transfer.loaded += chunk.value.length;
      checkSize(transfer.loaded);
    }
    stop.throwIfAborted();
    return {
      blob: new Blob(chunks, { type: response.headers.get('content-type') ?? '' }),
      url: response.url || url,
    };
  } catch (error) {
    stop.throwIfAborted();
    if (error instanceof Fault) throw error;
    const dropped = `the connection dropped after ${transfer.loaded} bytes. Check the connection and the host.`;
    const blocked =
      'the request failed. Check the connection; another origin must send Access-Control-Allow-Origin, and a page cannot load it from file://.';
    const local = 'this URL is revoked or malformed. Keep a blob URL alive for as long as the story runs.';
    const unopened = /^(blob|data):/.test(url) ? local : blocked;
    throw new Fault('network', url, transfer.loaded > 0 ? dropped : unopened, error);
  } finally {
    stopWatching();
    controller.abort();
  }
}

function wait(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, ms);
    signal.addEventListener('abort', finish);
  });
}

/** Fetches a whole file, and where redirects led. Faults that may pass are retried after ever longer waits. */
export async function download(
  url: string,
  options: DownloadOptions,
  transfer: Transfer,
  signal: AbortSignal,
) {
  try {
    for (let retry = 0; ; retry++) {
      try {
        return await attempt(url, options, transfer, signal);
      } catch (error) {
        const passing = error instanceof Fault && PASSING.includes(error.code) && /^http/.test(url);
        if (!(passing && retry < options.retries)) throw error;
        await wait(FIRST_BACK_OFF_MS * 2 ** retry, signal);
      }
    }
  } finally {
    transfer.done = true;
  }
}
