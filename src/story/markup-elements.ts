/** The attributes that make an element part of a story. */
export const ROLES = ['scene', 'step', 'stage', 'anchor', 'measure', 'adjust', 'reveal', 'draw'].map(
  (name) => `data-${name}`,
);

/** With the picture that the library adds, since a router that morphs the page takes that out. */
export const MARKUP = [...ROLES, 'data-picture'].map((name) => `[${name}]`).join();

/** What counts outside a scene, where other libraries use names such as `data-step` too. */
export const OUTSIDE_SCENES = '[data-scene], [data-reveal], [data-draw]';

/** Whether a mutation has added or removed an element that matches, or that holds one. */
export function moves({ addedNodes, removedNodes }: MutationRecord, selector: string): boolean {
  const holds = (node: Node) =>
    node instanceof Element && (node.matches(selector) || node.querySelector(selector));
  return Array.prototype.some.call(addedNodes, holds) || Array.prototype.some.call(removedNodes, holds);
}
