import { attributeOf, childrenOf, type Element } from './elements.ts';
import type { Edit } from './encoding.ts';
import type { Page } from './page.ts';

type Attributes = Record<string, string | number | boolean | undefined>;

/** Leaves only ASCII, which every encoding can hold. */
export const escapeHtml = (text: string) =>
  text.replace(/[&<>"]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);

const attribute = (name: string, value: string | number | true) =>
  value === true ? name : `${name}="${escapeHtml(String(value))}"`;

export function startTag(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).flatMap(([key, value]) => (value ? [attribute(key, value)] : []));
  return `<${[name, ...given].join(' ')}>`;
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function setAttribute(element: Element, name: string, value: string | number): Edit {
  const location = element.sourceCodeLocation;
  const old = location?.attrs?.[name];
  if (old) return { start: old.startOffset, end: old.endOffset, text: attribute(name, value) };
  // Straight after the tag's name, since a last attribute without quotes or value could swallow a new one.
  return insert((location?.startOffset ?? 0) + 1 + element.tagName.length, ` ${attribute(name, value)}`);
}

export const prependTo = (element: Element, html: string) =>
  insert(element.sourceCodeLocation?.startTag?.endOffset ?? 0, html);

export function appendTo({ sourceCodeLocation: location }: Element, html: string): Edit {
  return insert(location?.endTag?.startOffset ?? location?.endOffset ?? 0, html);
}

/** Late in the head, so that the charset, `<base>` and the viewport come first. The head's tags may be left out. */
export function addToHead({ html }: Pick<Page, 'html'>, tags: string[]): Edit {
  const head = childrenOf(html)[0] as Element;
  const at =
    childrenOf(head).at(-1)?.sourceCodeLocation?.endOffset ??
    (head.sourceCodeLocation ?? html.sourceCodeLocation)?.startTag?.endOffset ??
    html.parentNode?.childNodes.find(({ nodeName }) => nodeName === '#documentType')?.sourceCodeLocation
      ?.endOffset;
  return insert(at ?? 0, tags.map((tag) => `\n${tag}`).join(''));
}

/** Before the head's stylesheets, as far as that leaves it after the charset, a policy and `<base>`. */
export function addBeforeStyles(page: Pick<Page, 'html'>, tag: string): Edit {
  const inHead = childrenOf(childrenOf(page.html)[0] as Element);
  const sheet = inHead
    .slice(inHead.findLastIndex(({ tagName }) => tagName === 'meta' || tagName === 'base') + 1)
    .find((element) => attributeOf(element, 'rel') === 'stylesheet')?.sourceCodeLocation;
  return sheet ? insert(sheet.startOffset, `${tag}\n`) : addToHead(page, [tag]);
}
