import type { ESTree } from 'vite';

export interface Span {
  start: number;
  end: number;
}

/** Visits a syntax tree from the top. `visit` returns false to leave out what is below a node. */
export function walk(
  node: ESTree.Node,
  visit: (node: ESTree.Node, parent?: ESTree.Node) => boolean,
  parent?: ESTree.Node,
): void {
  if (!visit(node, parent)) return;
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) {
      for (const child of value) if (child?.type) walk(child, visit, node);
    } else if (value?.type) walk(value, visit, node);
  }
}

/** Writes spaces over some spans, given in order. Nothing moves, so source maps stay true. */
export function blank(code: string, spans: Span[]): string {
  let result = '';
  for (const { start, end } of spans)
    result += code.slice(result.length, start) + code.slice(start, end).replace(/[^\n]/g, ' ');
  return result + code.slice(result.length);
}
