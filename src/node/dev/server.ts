import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Fault } from '../../assets/fault.ts';
import { checkPages } from '../check/check-pages.ts';
import type { SiteOptions } from '../check/check-site.ts';
import { bytesOf } from '../content.ts';
import { typeOf } from '../media-types.ts';
import { addToHead, escapeHtml, startTag } from '../pages/edits.ts';
import { applyEdits, encodingOf } from '../pages/encoding.ts';
import { type Folder, openFolder, type SiteFile } from '../pages/folder.ts';
import { isHtml, requireFolder } from '../pages/list-files.ts';
import { parsePage } from '../pages/page.ts';
import { BuildError, describeProblem, type Log } from '../report.ts';
import { bundleRuntime, OWN_FOLDER } from '../runtime/bundle.ts';
import { runtimeTags } from '../runtime/head.ts';
import { addImportMap, importsThree } from '../runtime/import-map.ts';
import { createConversions } from './conversions.ts';
import { problemsTag } from './problems-tag.ts';
import { watchFolder } from './watch.ts';

const FIRST_PORT = 5173;
const CHANGES = `/${OWN_FOLDER}/changes`;
const RELOADER = `/${OWN_FOLDER}/reload.js`;
/** Only a page in view listens, since a browser keeps just six connections to a host. It catches up when shown. */
const RELOAD = `let changes;
const seen = new URL(import.meta.url).search.slice(1);
function listen() {
  changes?.close();
  if (document.hidden) return;
  changes = new EventSource(new URL('changes', import.meta.url));
  changes.onmessage = ({ data }) => data === seen || location.reload();
}
document.addEventListener('visibilitychange', listen);
listen();`;

async function listen(server: Server, wanted: string | undefined): Promise<number> {
  if (wanted !== undefined && !(/^\d+$/.test(wanted) && Number(wanted) < 2 ** 16))
    throw new BuildError(`--port ${wanted} is not a port. Give a number up to 65535.`);
  for (let port = Number(wanted ?? FIRST_PORT); ; port++) {
    const error = await new Promise<NodeJS.ErrnoException | undefined>((resolve) => {
      server.once('error', resolve).listen(port, '127.0.0.1', () => resolve(undefined));
    });
    if (!error) return (server.address() as AddressInfo).port;
    if (error.code !== 'EADDRINUSE') throw error;
    if (wanted) throw new BuildError(`Port ${wanted} is in use. Give another, or leave --port out.`);
  }
}

/** The file that a static host would send for a path: itself, its folder's index, or itself with `.html`. */
function fileFor(path: string, folder: Folder): SiteFile | Fault {
  let first: Fault | undefined;
  for (const ending of path.endsWith('/') ? ['index.html'] : ['', '/index.html', '.html']) {
    try {
      const found = folder.locate(path + ending, folder.home);
      if (found && !/(^|\/)\.(?!well-known)/.test(found.path)) return found;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      first ??= error;
    }
  }
  return first ?? new Fault('refused', path, 'hidden files are not served.');
}

/** Serves a folder on loopback as it is, with the runtime, the viewfinder and its mistakes added to each page. */
export async function serveSite(dir: string, options: SiteOptions & { port?: string }, log: Log) {
  requireFolder(dir);
  const { home } = openFolder([dir], options.base);
  const bundle = await bundleRuntime({ viewfinder: true, three: true });
  const listeners = new Set<ServerResponse>();
  const conversions = createConversions();
  let version = Date.now();
  const tell = (response: ServerResponse) => response.write(`data: ${version}\n\n`);

  async function pageOf({ path, file }: SiteFile, folder: Folder, origin: string): Promise<Buffer> {
    const reloader = `${startTag('script', { type: 'module', src: `${origin}${RELOADER}?${version}` })}</script>`;
    const bytes = bytesOf(file);
    const { stories, problems } = await checkPages([{ path, name: file, bytes }], folder, options, log);
    for (const problem of problems) log.warn(describeProblem(problem));
    const tags =
      stories.length + problems.length > 0 && !stories[0]?.page.mounts
        ? [problemsTag(problems), ...runtimeTags(bundle.facts.entry, (own) => `${origin}/${own}`)]
        : [];
    const edits = conversions.editsFor(stories, `${origin}/${OWN_FOLDER}/`);
    const html = applyEdits(bytes, [addToHead(parsePage(bytes), [...tags, reloader]), ...edits]);
    const needsThree = stories[0] && (await importsThree(stories[0].page, folder));
    return needsThree ? addImportMap(html, `${origin}/${bundle.facts.entry.three}`) : html;
  }

  async function answer({ url = '/', headers }: IncomingMessage, response: ServerResponse) {
    const send = (status: number, type: string, body: Uint8Array | string) =>
      response
        .writeHead(status, {
          'content-type': type,
          'content-length': Buffer.byteLength(body),
          'cache-control': 'no-store',
        })
        .end(body);
    // Another site's name may be made to resolve to loopback, and its pages could then read these files.
    if (!/^(127\.0\.0\.1|([\w-]+\.)*localhost)(:\d+)?$/.test(headers.host ?? ''))
      return send(403, 'text/plain', 'Open this server as 127.0.0.1 or localhost.');
    const { pathname, search, origin } = new URL(`http://${headers.host}/${url.replace(/^\/+/, '')}`);
    if (pathname === RELOADER) return send(200, 'text/javascript', RELOAD);
    if (pathname === CHANGES) {
      listeners.add(response.on('close', () => listeners.delete(response)));
      return tell(response.writeHead(200, { 'content-type': 'text/event-stream' }));
    }
    const own = bundle.files.get(pathname.slice(1)) ?? conversions.find(pathname);
    if (own) return send(200, typeOf(pathname), bytesOf(own));
    if (pathname === '/' && home.pathname !== '/')
      return response.writeHead(302, { location: home.pathname }).end();
    const folder = openFolder([dir], options.base);
    const found = fileFor(pathname, folder);
    if (found instanceof Fault)
      return send(404, 'text/html', `<!doctype html><title>Not found</title><p>${escapeHtml(found.message)}`);
    if (found.url.pathname === `${pathname}/index.html`)
      return response.writeHead(302, { location: `${pathname}/${search}` }).end();
    if (!isHtml(found.path)) return send(200, typeOf(found.path), bytesOf(found.file));
    const html = await pageOf(found, folder, origin);
    return send(200, `text/html; charset=${encodingOf(html)}`, html);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => {
      log.warn(`${request.url}: ${error}`);
      response.writeHead(500, { 'content-type': 'text/plain' }).end(String(error));
    });
  });
  const port = await listen(server, options.port);
  watchFolder(dir, () => {
    version++;
    for (const listener of listeners) tell(listener);
  });
  return { url: `http://127.0.0.1:${port}${home.pathname}` };
}
