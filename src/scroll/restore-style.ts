/** The function returned puts some inline properties back as they are now, and leaves no empty attribute behind. */
export function restoreStyle(element: HTMLElement, ...properties: string[]): () => void {
  const { style } = element;
  const before = properties.map(
    (name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const,
  );
  const written = element.getAttribute('style');
  const { cssText } = style;
  return () => {
    for (const property of before) style.setProperty(...property);
    if (style.cssText !== cssText) return;
    // The author's own spelling. Chrome needs the attribute set before it will let it go.
    element.setAttribute('style', written ?? '');
    if (written === null) element.removeAttribute('style');
  };
}
