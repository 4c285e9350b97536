/** What the library adds to a scene: elements, attributes and inline properties. */
const ELEMENTS = '[data-picture], [data-stage] > [data-held], [data-status], [data-leaders], [data-label]';
const ATTRIBUTES = ['state', 'pin', 'active', 'shown', 'covered', 'pick', 'link'].map(
  (name) => `data-${name}`,
);
const OURS = '[data-stage], [data-step], [data-anchor], [data-measure], [data-scene~="nest" i] a';

/**
 * A router keeps a copy of the page for Back, with all that a running story had added. This takes that out of a
 * scene that no story is running.
 */
export function clearLeftovers(scene: HTMLElement): void {
  if (!scene.hasAttribute('data-state')) return;
  for (const element of scene.querySelectorAll(ELEMENTS))
    if (element.parentElement?.matches(OURS) && !element.matches('[data-label]:not([aria-hidden])'))
      element.remove();
  for (const element of [scene, ...scene.querySelectorAll<HTMLElement>(OURS)]) {
    for (const name of ATTRIBUTES) element.removeAttribute(name);
    for (const name of [...element.style]) if (name.startsWith('--_')) element.style.removeProperty(name);
  }
}
