// The index that `scrollstage prepare` writes. Its types hold for a JSON import too, so they have no literals or tuples.
import { MOBILE_QUERY } from '../markup/grammar.ts';

/** Raise it whenever an older index would be misread. */
export const INDEX_VERSION = 1;
/** Begins the index's `css`, so that it is known again in a page. */
export const POSTER_CSS_MARK = '/*scrollstage posters*/';
/** On a scene, this turns the poster in the index's `css` off: the runtime has found that it may be wrong. */
export const NO_CSS_POSTER = 'data-unprepared';
/** Who gets a picture's mobile poster. Paper is as narrow as a phone, but finer. */
export const MOBILE_POSTER = `screen and ${MOBILE_QUERY}`;

export interface Poster {
  name: string;
  width: number;
  height: number;
}

export interface Picture {
  desktop: Poster;
  mobile: Poster | null;
}

/** A lighter file, for wherever a scene's `attribute` names `source`. */
export interface Substitute {
  attribute: string;
  source: string;
  name: string;
  /** A lighter one still, for phones. */
  phone: string | null;
  /** The attributes that must say `glb` now. */
  formats: string[];
}

/** One of the site's own files, as it was when it was read. */
export interface Original {
  url: string;
  bytes: number;
  /** The first hexadecimal digits of its SHA-256. */
  hash: string;
}

export interface PreparedScene {
  /** See `identify`. */
  filesKey: string;
  postersKey: string;
  /** Only where scenes with the same key have different posters: the id of the one that these are for. */
  id: string | null;
  originals: Original[];
  substitutes: Substitute[];
  /** `data-bytes` and its like. */
  sizes: Partial<Record<string, number>>;
  stage: Picture | null;
  steps: (Picture | null)[];
}

/** What `scrollstage prepare` writes to `index.json`. */
export interface Prepared {
  version: number;
  /** Where the site serves the index's folder. */
  url: string;
  /** Shows each page's first poster before any script runs. Put it in a `<style>`. */
  css: string;
  scenes: PreparedScene[];
}
