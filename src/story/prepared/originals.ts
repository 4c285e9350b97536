import { getOrMake } from '../../common/memo.ts';
import type { Original } from '../../prepared/format.ts';

/** A flipbook has hundreds. */
const MAX_REQUESTS = 16;
/** For the life of the page, so that a return to a route asks nothing. */
const answers = new Map<string, Promise<boolean>>();

export function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV === 'development';
  } catch {
    // No bundler has replaced it.
    return false;
  }
}

async function hasChanged(
  { url, bytes, hash }: Original,
  request: RequestInit | undefined,
): Promise<boolean> {
  const readsAll = isDevelopment() && isSecureContext;
  const headers = new Headers(request?.headers);
  // With a range, a browser accepts no compression, so that the length is the file's own.
  if (!readsAll) headers.set('range', 'bytes=0-');
  const method = readsAll ? 'GET' : 'HEAD';
  const response = await fetch(new URL(url, location.href), {
    ...request,
    method,
    headers,
    cache: 'no-cache',
  });
  // A site need not have its originals, and may answer with a page for whatever it lacks.
  if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) return false;
  if (!readsAll) {
    const length = Number(response.headers.get('content-length'));
    return length > 0 && length !== bytes && !response.headers.has('content-encoding');
  }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await response.arrayBuffer()));
  return !Array.from(digest, (byte) => byte.toString(16).padStart(2, '0'))
    .join('')
    .startsWith(hash);
}

/**
 * The first of a scene's own files that has changed since it was prepared. In development their contents are compared.
 * A visitor only asks for their sizes, and downloads none.
 */
export async function findChanged(originals: Original[], request: RequestInit | undefined) {
  const asked = isDevelopment() ? originals : originals.slice(0, MAX_REQUESTS);
  const changed = await Promise.all(
    asked.map((file) =>
      getOrMake(answers, file.url + file.hash, () => hasChanged(file, request).catch(() => false)),
    ),
  );
  return asked[changed.indexOf(true)];
}
