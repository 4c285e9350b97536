import { type DefaultTreeAdapterTypes, parse, serialize } from 'parse5';
import type { PageSource } from '../check/check-pages.ts';
import { attributeOf, type Element, elementsIn, textOf } from '../pages/elements.ts';

type Node = DefaultTreeAdapterTypes.ChildNode;

/** React's calls that fill a Suspense boundary, `$RC(boundary, content)`, or a gap in one, `$RS(content, gap)`. */
const CALL = /\$R([CRS])\("([^"]+)","([^"]+)"/g;

/** How many nodes, from a boundary's template on, are its fallback. Comments open and close boundaries. */
function fallbackLength(nodes: Node[]): number {
  let depth = 0;
  const end = nodes.findIndex((node) => {
    const comment = 'data' in node ? node.data : '';
    if (comment.startsWith('$')) depth++;
    return comment === '/$' && depth-- === 0;
  });
  return Math.max(end, 1);
}

function move(content: Element, place: Element, isBoundary: boolean) {
  const parent = place.parentNode;
  const at = parent?.childNodes.indexOf(place) ?? -1;
  if (!parent || at < 0) return;
  const moved = content.childNodes.splice(0);
  for (const node of moved) node.parentNode = parent;
  parent.childNodes.splice(at, isBoundary ? fallbackLength(parent.childNodes.slice(at)) : 1, ...moved);
}

/**
 * React streams what was suspended in hidden elements at the end of the page, with scripts that move it into place.
 * No script of the page is run here, so this does the moving. Any other page is given back as it is.
 */
export function withoutStreaming(page: PageSource): PageSource {
  if (!/\$R[CRS]\("/.test(page.bytes.toString('latin1'))) return page;
  const document = parse(page.bytes.toString());
  const elements = elementsIn(document);
  const byId = new Map(elements.map((element) => [attributeOf(element, 'id'), element]));
  for (const script of elements.filter(({ tagName }) => tagName === 'script')) {
    for (const [, call, first, second] of textOf(script).matchAll(CALL)) {
      const [place, content] = (call === 'S' ? [second, first] : [first, second]).map((id) => byId.get(id));
      if (place && content) move(content, place, call !== 'S');
    }
  }
  return { ...page, bytes: Buffer.from(serialize(document)) };
}
