/** A new element. Its text and attributes are only ever text. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  text = '',
) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

/** It belongs to no form, and so submits none. Themes style `[type=button]`, with a weight that ours could not match. */
export const createButton = (attributes: Record<string, string>, text = '') =>
  create('button', { form: '', ...attributes }, text);

/** Puts these attributes back as they are now when `signal` aborts. */
export function restoreAttributes(element: Element, names: string[], signal: AbortSignal): void {
  const values = names.map((name) => element.getAttribute(name));
  signal.addEventListener('abort', () => {
    names.forEach((name, index) => {
      const value = values[index];
      // Chrome would write an empty style attribute back if one were removed without being read or set first.
      element.setAttribute(name, value ?? '');
      if (value === null) element.removeAttribute(name);
    });
  });
}

/** The link that an element is, is in, or holds. */
export const linkOfElement = (element: Element) =>
  element.closest<HTMLAnchorElement>('a[href]') ??
  element.querySelector<HTMLAnchorElement>('a[href]') ??
  undefined;

export function emit(element: Element, name: string, detail: object): void {
  element.dispatchEvent(new CustomEvent(`scrollstage:${name}`, { bubbles: true, detail }));
}
