import type { DefaultTreeAdapterTypes } from 'parse5';
import type { Tree } from '../../markup/story.ts';

export type Element = DefaultTreeAdapterTypes.Element;
type Parent = DefaultTreeAdapterTypes.ParentNode;

export const childrenOf = (parent: Parent): Element[] =>
  parent.childNodes.filter((node) => 'tagName' in node);

export const TREE: Tree<Element> = {
  tag: (element) => element.tagName.toLowerCase(),
  attributes: (element) => element.attrs,
  children: childrenOf,
  text: textOf,
};

export const attributeOf = (element: Element, name: string) =>
  element.attrs.find((attribute) => attribute.name === name)?.value;

/** Every element below a parent, in the order of the page. */
export function elementsIn(parent: Parent, found: Element[] = []): Element[] {
  for (const child of childrenOf(parent)) {
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}

/** An element and its ancestors, from the inside out. */
export const lineageOf = (element: Element): Element[] =>
  element.parentNode && 'tagName' in element.parentNode
    ? [element, ...lineageOf(element.parentNode)]
    : [element];

export function textOf(parent: Parent): string {
  return parent.childNodes
    .map((node) => {
      if ('tagName' in node) return node.tagName === 'br' ? ' ' : textOf(node);
      return 'value' in node ? node.value : '';
    })
    .join('');
}
