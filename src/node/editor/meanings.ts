// An attribute's meaning is the doc comment on its declaration, which no visitor downloads.
import { readFileSync } from 'node:fs';
import { ownFile } from '../own-code.ts';

/** A sentence or two of Markdown, and the values to offer: every keyword, or else examples. */
export interface Meaning {
  text: string;
  values: Record<string, string>;
}

const DECLARING_FILES = ['markup/grammar.ts', 'scenes/model/features.ts'];
const DOCUMENTED_KEY = /\/\*\*((?:(?!\*\/).)*)\*\/\s*'?([\w-]+)'?: \{/gs;
const VALUE = /^- `(.+?)`: (.+)$/;

function parseComment(comment: string): Meaning {
  const lines = comment.split('\n').map((line) => line.replace(/^\s*\* ?/, '').trim());
  const values = lines.flatMap((line) => (VALUE.test(line) ? [VALUE.exec(line)?.slice(1) ?? []] : []));
  return {
    text: lines.filter((line) => line && !VALUE.test(line)).join(' '),
    values: Object.fromEntries(values),
  };
}

/** Reads the declarations. The result finds an attribute in some of their exported tables. */
export function readMeanings(): (tables: string[], key: string) => Meaning {
  const meanings = new Map<string, Meaning>();
  for (const file of DECLARING_FILES) {
    for (const table of readFileSync(ownFile(file), 'utf8').split(/^export const /m))
      for (const [, comment = '', key] of table.matchAll(DOCUMENTED_KEY))
        meanings.set(`${/\w+/.exec(table)} ${key}`, parseComment(comment));
  }
  return (tables, key) => {
    const meaning = tables.map((table) => meanings.get(`${table} ${key}`)).find(Boolean);
    if (!meaning)
      throw new Error(`data-${key} has no meaning for editors. Put a doc comment on its declaration.`);
    return meaning;
  };
}
