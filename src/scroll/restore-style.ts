/** The function returned puts one inline property back as it is now, and leaves no empty attribute behind. */
export function restoreStyle(element: HTMLElement, property: string): () => void {
  const { style } = element;
  const [value, priority] = [style.getPropertyValue(property), style.getPropertyPriority(property)];
  const written = element.getAttribute('style');
  const { cssText } = style;
  return () => {
    style.setProperty(property, value, priority);
    if (style.cssText !== cssText) return;
    // The author's own spelling. Chrome needs the attribute set before it will let it go.
    element.setAttribute('style', written ?? '');
    if (written === null) element.removeAttribute('style');
  };
}
