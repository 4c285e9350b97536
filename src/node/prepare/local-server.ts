import { BuildError } from '../report.ts';

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/;
/** A development server compiles a page when it is first asked for. */
const PATIENCE_MS = 180_000;
const MAX_REDIRECTS = 10;

/** Throws for anything but the URL of a server on this machine. */
export function localUrl(text: string): URL {
  const written = text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url && /^https?:$/.test(url.protocol) && LOOPBACK.test(url.hostname)) return url;
  throw new BuildError(
    `${text} is not a server on this machine. Run the app here, and name it as in http://localhost:3000.`,
  );
}

function unreachable(url: URL, error: unknown): BuildError {
  const { cause, message } = error as Error;
  const reason = Object(cause).code ?? Object(cause).message ?? message;
  return new BuildError(`${url} did not answer (${reason}). Start the app's server, and check the port.`);
}

/** What a server answered. Its body must be either read or dropped. */
export interface Answer {
  /** Where redirects led. */
  url: URL;
  status: number;
  ok: boolean;
  type: string;
  read(): Promise<Buffer>;
  drop(): Promise<void>;
}

/** Asks a local server for a URL. Redirects are followed only while they stay on that server. */
export async function ask(url: URL, accept: string, redirects = 0): Promise<Answer> {
  const fail = (error: unknown) => Promise.reject(unreachable(url, error));
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { headers: { accept }, redirect: 'manual', signal }).catch(fail);
  const { status, ok, headers } = response;
  const drop = async () => response.body?.cancel();
  const location = status >= 300 && status < 400 && headers.get('location');
  const next = location && URL.canParse(location, url) ? new URL(location, url) : undefined;
  if (next?.origin === url.origin && redirects < MAX_REDIRECTS) {
    await drop();
    return ask(next, accept, redirects + 1);
  }
  const read = async () => Buffer.from(await response.arrayBuffer().catch(fail));
  return { url, status, ok, type: headers.get('content-type') ?? '', read, drop };
}
