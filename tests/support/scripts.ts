import { gzipSync } from 'node:zlib';

/** The scripts that a page names, to run or to fetch ahead. */
export const scriptsIn = (html) => [...new Set(html.match(/(?<=\b(src|href)=")[^"]+\.js(?=")/g))];

export const gzippedSize = (texts) => texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
