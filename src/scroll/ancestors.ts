function* ancestorsOf(element: Element): Generator<Element> {
  for (let at = element.parentElement; at; at = at.parentElement) yield at;
}

/** Whether CSS on an ancestor makes `position: fixed` scroll along with the page. */
export function isFixedCaptured(element: Element): boolean {
  const properties = [
    'transform',
    'translate',
    'scale',
    'rotate',
    'perspective',
    'filter',
    'backdrop-filter',
  ];
  return [...ancestorsOf(element)].some((ancestor) => {
    const style = getComputedStyle(ancestor);
    return (
      properties.some((property) => !/^(none)?$/.test(style.getPropertyValue(property))) ||
      /transform|translate|scale|rotate|perspective|filter/.test(style.willChange) ||
      /paint|layout|strict|content/.test(style.contain) ||
      style.contentVisibility === 'auto' ||
      style.transformStyle === 'preserve-3d'
    );
  });
}

/** An ancestor that scrolls in place of the page, in which a stage cannot be pinned. */
export function findInnerScroller(element: Element): Element | undefined {
  const rootScrolls = getComputedStyle(document.documentElement).overflowY === 'visible';
  return [...ancestorsOf(element)].find(
    (ancestor) =>
      ancestor !== document.documentElement &&
      !(ancestor === document.body && rootScrolls) &&
      /auto|scroll|hidden/.test(getComputedStyle(ancestor).overflowY) &&
      ancestor.clientHeight < element.clientHeight - 1,
  );
}

/** The nearest opaque colour behind an element. Of a gradient, that is its first. */
export function backgroundBehind(element: Element): string {
  const paints = [...ancestorsOf(element)].map((ancestor) => {
    const { backgroundImage, backgroundColor } = getComputedStyle(ancestor);
    return `${backgroundColor} ${backgroundImage}`;
  });
  return /\b(rgb|color|(ok)?l(ab|ch))\([^/)]*\)/.exec(paints.join(' '))?.[0] ?? 'Canvas';
}

/** Every element whose change of height would move this one. */
export function everythingAbove(element: Element): Element[] {
  return [element, ...ancestorsOf(element)].flatMap((at) => {
    const siblings = [...(at.parentElement?.children ?? [])];
    return siblings.slice(0, siblings.indexOf(at) + 1);
  });
}
