import { ANCHOR_RULES, MEASURE_RULES, REVEAL_RULES, SCENE_RULES } from '../markup/grammar.ts';
import { traitsOf } from '../markup/kinds.ts';
import type { Rules } from '../markup/rule.ts';
import { MARKUP, moves, OUTSIDE_SCENES, ROLES } from './markup-elements.ts';

/** These change which scenes and page effects the story has. */
const STRUCTURAL = ['data-scene', 'data-reveal', 'data-draw', 'data-toggle-actions'];

/**
 * Notes what scripts do to the markup under `root`, to be read once a frame. The browser drops the mutations of other
 * attributes, and each of the rest costs a selector or two, so a busy page pays little.
 */
export function watchMarkup(root: HTMLElement, stepRules: Rules, signal: AbortSignal) {
  const names = Object.keys({
    ...SCENE_RULES,
    ...stepRules,
    ...ANCHOR_RULES,
    ...MEASURE_RULES,
    ...REVEAL_RULES,
  });
  const valued = names.flatMap((name) => [`data-${name}`, `data-${name}-mobile`]);

  function note(record: MutationRecord) {
    if (watcher.isRestructured) return;
    const element = record.target as HTMLElement;
    const name = record.attributeName;
    const scene = element.closest<HTMLElement>('[data-scene]');
    const isMenu = scene && traitsOf({ kind: scene.dataset.scene?.trim().toLowerCase() ?? '' }).isMenu;
    // A menu's steps are its links, and a control's choices are its options.
    const ours = !scene ? OUTSIDE_SCENES : isMenu ? `${MARKUP}, a` : MARKUP;
    watcher.isRestructured = name ? STRUCTURAL.includes(name) : moves(record, ours);
    if (scene && (name ? ROLES.includes(name) || element.matches(ours) : element.closest('[data-adjust]')))
      watcher.scenes.add(scene);
  }

  const observer = new MutationObserver((records) => records.forEach(note));
  observer.observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: [...ROLES, ...valued, 'data-src-phone', 'id'],
  });
  signal.addEventListener('abort', () => observer.disconnect());

  const watcher = {
    /** The whole story must be read again. */
    isRestructured: false,
    /** These scenes must be. */
    scenes: new Set<HTMLElement>(),
    /** Takes in what the observer has not yet delivered. */
    flush: () => observer.takeRecords().forEach(note),

    /** Call it after reading. What the story itself has just added and removed is no news. */
    clear() {
      observer.takeRecords();
      watcher.isRestructured = false;
      watcher.scenes.clear();
    },
  };
  return watcher;
}
