/**
 * Runs in the page, before the runtime: shows the elements that `selector` finds, and whatever hides them.
 * A scene that was hidden is marked `data-was-hidden`.
 */
export function showHidden(selector: string): void {
  const scenes = [...document.querySelectorAll<HTMLElement>(selector)];
  const boxes = new Set<HTMLElement>();
  for (const sitter of scenes) {
    const scene = sitter.closest<HTMLElement>('[data-scene]');
    if (scene && !scene.checkVisibility({ visibilityProperty: true })) scene.dataset.wasHidden = '';
    const lineage: HTMLElement[] = [];
    for (let box: HTMLElement | null = sitter; box; box = box.parentElement) lineage.unshift(box);
    for (const box of lineage) boxes.add(box);
  }
  for (const box of boxes) {
    box.removeAttribute('hidden');
    box.removeAttribute('popover');
    if (box.matches('details, dialog')) {
      // Of the details that share a name, only one can be open.
      box.removeAttribute('name');
      box.setAttribute('open', '');
    }
    if (box.style.display === 'none') box.style.removeProperty('display');
    const { display, visibility, contentVisibility } = getComputedStyle(box);
    const forced = {
      display: display === 'none' && (box.matches('[data-step]') ? 'flex' : 'flow-root'),
      visibility: visibility !== 'visible' && 'visible',
      'content-visibility': contentVisibility === 'hidden' && 'visible',
    };
    for (const [name, value] of Object.entries(forced))
      if (value) box.style.setProperty(name, value, 'important');
  }
  // A collapsed panel, which has no height and clips what it holds.
  for (const box of boxes) {
    if (box.clientHeight > 0 || getComputedStyle(box).overflowY === 'visible') continue;
    for (const scene of box.querySelectorAll<HTMLElement>('[data-scene]')) scene.dataset.wasHidden = '';
    box.style.setProperty('overflow', 'visible', 'important');
    box.style.setProperty('height', 'auto', 'important');
    box.style.setProperty('max-height', 'none', 'important');
  }
}
