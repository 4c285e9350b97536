import { attributeOf, type Element, lineageOf } from './elements.ts';

const DISPLAY_NONE = /(^|;)\s*display\s*:\s*none\b/i;

function hides(element: Element, child: Element | undefined): boolean {
  const has = (name: string) => attributeOf(element, name) !== undefined;
  if (has('hidden') || has('popover') || DISPLAY_NONE.test(attributeOf(element, 'style') ?? '')) return true;
  if (element.tagName === 'details')
    return !has('open') && child !== undefined && child.tagName !== 'summary';
  return element.tagName === 'dialog' && !has('open');
}

/** Whether the markup itself hides an element, anywhere below `within`. What stylesheets hide is not known here. */
export function isHidden(element: Element, within?: Element): boolean {
  const lineage = lineageOf(element);
  return lineage
    .slice(0, within ? lineage.indexOf(within) : undefined)
    .some((each, index) => hides(each, lineage[index - 1]));
}

/** The first of some scenes or steps that the markup does not hide. */
export const firstShown = <T extends { element: Element }>(parts: T[], within?: Element) =>
  parts.find(({ element }) => !isHidden(element, within));
