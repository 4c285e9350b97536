/** The attributes that make an element part of a story. */
export const ROLES = ['scene', 'step', 'stage', 'anchor', 'measure', 'adjust', 'reveal', 'draw'].map(
  (name) => `data-${name}`,
);

/** With the picture that the library adds, since a router that morphs the page takes that out. */
export const MARKUP = [...ROLES, 'data-picture'].map((name) => `[${name}]`).join();

const holdsMarkup = (node: Node) =>
  node instanceof Element && (node.matches(MARKUP) || node.querySelector(MARKUP));

/** Whether a mutation has added or removed part of a story. */
export const movesMarkup = ({ addedNodes, removedNodes }: MutationRecord): boolean =>
  Array.prototype.some.call(addedNodes, holdsMarkup) || Array.prototype.some.call(removedNodes, holdsMarkup);
