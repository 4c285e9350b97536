import { extensionOf, formatName } from '../markup/files.ts';

export interface Source {
  src: string;
  format?: string;
  /** The device pixel ratio that the file is made for. Default 1. */
  resolution?: number;
}

export interface Manifest {
  /** What relative URLs are resolved against. Default: the page. */
  base?: string;
  /** Options for `fetch`. A model's files on another origin than the model get none of them. */
  request?: RequestInit;
  /** Names that stand for a file, or for alternatives from which the best is chosen. */
  aliases?: Record<string, string | Source | readonly (string | Source)[]>;
  /** Further tries after a fault that may pass. Default 3. */
  retries?: number;
  /** How long a download may stay silent. Default 20. */
  stallSeconds?: number;
}

/** Lighter formats come first. Those not listed follow, in the author's order. */
const PREFERRED = ['ktx2', 'avif', 'webp', 'webm', 'woff2'];

/** The files that a name stands for, best first: the least resolution that is sharp enough, then by format. */
export function sourcesFor(name: string, manifest: Manifest, pixelRatio: number): Source[] {
  const { aliases = {} } = manifest;
  const listed = [(Object.hasOwn(aliases, name) && aliases[name]) || name].flat();
  const misfit = ({ resolution = 1 }: Source) =>
    resolution >= pixelRatio ? resolution - pixelRatio : 1000 + pixelRatio - resolution;
  const rank = ({ src, format }: Source) =>
    PREFERRED.indexOf(format ?? extensionOf(src)) + 1 || PREFERRED.length + 1;
  return listed
    .map((source) => (typeof source === 'string' ? { src: source } : source))
    .map((source) => ({ ...source, format: source.format && formatName(source.format) }))
    .sort((a, b) => misfit(a) - misfit(b) || rank(a) - rank(b));
}
