import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { Fault } from '../../assets/fault.ts';
import { suggest } from '../../markup/nearest.ts';
import { BuildError } from '../report.ts';

/** One of the site's files: its path in the site, its place on disk, and the URL that it was asked for by. */
export interface SiteFile {
  path: string;
  file: string;
  url: URL;
}

export type Folder = ReturnType<typeof openFolder>;

/** Stands for the host that the site will be on. It is never connected to. */
const ANY_HOST = 'http://scrollstage.localhost/';

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    // A percent sign that begins no escape stands for itself.
    return segment;
  }
}

function readBase(base: string): URL {
  const written = /^https?:/i.test(base) ? base : `/${base.replace(/^\.?\/+|^\.$/, '')}`;
  if (URL.canParse(written, ANY_HOST) && !/[?#]/.test(base))
    return new URL(written.replace(/\/*$/, '/'), ANY_HOST);
  throw new BuildError(`The base "${base}" is neither a path nor a URL. Write it like /blog/.`);
}

/**
 * A site as a static host would serve it under `base`, from the first of `roots` that has a file. Letter case
 * counts on every system, and nothing outside the roots is ever found. With `isCdn`, `base` has the files but perhaps not
 * the pages, so links name it in full.
 */
export function openFolder(roots: string[], base = '/', isCdn = false) {
  const scheme = isCdn && base.startsWith('//') ? 'https:' : '';
  const home = readBase(scheme + base);
  const realRoots = roots.filter(existsSync).map((root) => realpathSync(root));
  const listings = new Map<string, Map<string, string>>();

  /** A folder's entries by their composed spelling, since macOS may store an accent apart from its letter. */
  function list(folder: string): Map<string, string> {
    const known = listings.get(folder);
    if (known) return known;
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
    const listing = new Map(names.map((name) => [name.normalize(), name]));
    listings.set(folder, listing);
    return listing;
  }

  function find(url: URL, reference: string): SiteFile {
    const segments = url.pathname.slice(home.pathname.length).split('/').filter(Boolean).map(decodeSegment);
    let places = realRoots.map((root) => ({ root, file: root }));
    for (const segment of segments.map((each) => each.normalize())) {
      const next = places.flatMap(({ root, file }) => {
        const name = list(file).get(segment);
        return name ? [{ root, file: join(file, name) }] : [];
      });
      if (next.length === 0) {
        const names = places.flatMap(({ file }) => [...list(file).keys()]);
        const twin = names.find((name) => name.toLowerCase() === segment.toLowerCase());
        const problem = `"${segment}" is spelt "${twin}" on disk, and letter case counts on most hosts. Spell them alike.`;
        if (twin) throw new Fault('refused', reference, problem);
        const offer = suggest(segment, names, 1) || ' Put it there, or correct the path.';
        throw new Fault('not-found', reference, `the site has no file "${segments.join('/')}".${offer}`);
      }
      places = next;
    }
    const place = places.find(({ file }) => statSync(file, { throwIfNoEntry: false })?.isFile());
    if (!place) throw new Fault('not-found', reference, 'this is a folder or a broken link. Name a file.');
    if (!isInside(place.root, realpathSync(place.file))) throw outside(reference);
    return { path: relative(place.root, place.file).replaceAll(sep, '/'), file: place.file, url };
  }

  const outside = (reference: string) =>
    new Fault('refused', reference, `"${reference}" leads out of the site's folder. Move the file into it.`);

  return {
    home,
    isCdn,
    /** What opens the same folder in another process. */
    settings: [roots, base, isCdn] as [roots: string[], base: string, isCdn: boolean],
    /** The URL that a page writes for a file, where `from` is what it would be resolved against. */
    link: (page: string, from: URL, to: URL) =>
      isCdn && to.origin === home.origin ? to.href.slice(scheme.length) : linkFrom(page, from, to),
    urlOf: (path: string) => new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, home),

    /** The file that a reference names, or nothing for one on another host or in a data URL. Throws a `Fault`. */
    locate(reference: string, from: URL): SiteFile | undefined {
      if (/^(file:|[a-z]:[\\/])/i.test(reference)) throw outside(reference);
      if (!URL.canParse(reference, from))
        throw new Fault('not-found', reference, 'this is not a valid URL. Correct its spelling.');
      const url = new URL(reference, from);
      if (url.origin !== home.origin) return undefined;
      // A browser stops at the root where a path climbs past it, which would hide the mistake.
      const written = (reference.split(/[?#]/)[0] ?? '').replaceAll('\\', '/');
      const climbed = posix.join(from.pathname.slice(home.pathname.length).replace(/[^/]*$/, '.'), written);
      if (!written.startsWith('/') && climbed.startsWith('../')) throw outside(reference);
      if (url.pathname.startsWith(home.pathname)) return find(url, reference);
      const problem = `${url.pathname} is not under the site's base, ${home.pathname}. Begin it with that, or make it relative.`;
      throw new Fault('not-found', reference, problem);
    },
  };
}

/** A URL by which a page reaches a file of its site. It is relative, so that it holds wherever the site is put. */
export function linkFrom(page: string, from: URL, to: URL): string {
  if (from.origin !== to.origin) return to.href.replace(ANY_HOST, '/');
  // Hosts serve this page at any depth.
  if (page === '404.html') return to.pathname + to.search + to.hash;
  const way = posix.relative(from.pathname.replace(/[^/]*$/, ''), to.pathname);
  return (/^[^/]*:/.test(way) ? `./${way}` : way) + to.search + to.hash;
}
