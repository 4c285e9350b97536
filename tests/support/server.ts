import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

export const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
};

/**
 * A server on loopback. `files` maps a path to its content, or to a function that answers as it likes;
 * `folders` maps a path's beginning to a folder. `requests` lists every path that was asked for.
 */
export async function serve(files = {}, folders = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    requests.push(path);
    const name = path.endsWith('/') ? `${path}index.html` : path;
    const prefix = Object.keys(folders).find((each) => name.startsWith(each));
    const onDisk = prefix && join(folders[prefix], name.slice(prefix.length));
    const found = onDisk && existsSync(onDisk) && statSync(onDisk).isFile();
    const content = files[name.slice(1)] ?? (found ? readFileSync(onDisk) : undefined);
    if (typeof content === 'function') return content(request, response);
    if (content === undefined) return response.writeHead(404).end('Not found');
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response
      .writeHead(200, { 'content-type': type, 'content-length': Buffer.byteLength(content) })
      .end(content);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    files,
    folders,
    requests,
    count: (name) => requests.filter((path) => path === `/${name}`).length,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
