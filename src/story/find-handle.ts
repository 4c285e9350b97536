import type { SceneHandle } from '../scenes/handle.ts';
import type {} from './events.ts';

/** The handle of a running scene, by its element or a selector. */
export function findHandle(target: string | Element): SceneHandle {
  const element = typeof target === 'string' ? document.querySelector(target) : target;
  if (element?.scrollstage) return element.scrollstage;
  const what = typeof target === 'string' ? `"${target}"` : `<${element?.localName ?? target}>`;
  const problem = !element
    ? 'nothing in the page matches it. Pass an element with data-scene, or a selector for one.'
    : element.hasAttribute?.('data-scene')
      ? 'no story runs this scene. Put it under the root that mount() was given.'
      : 'it has no data-scene. Pass the scene itself.';
  throw new TypeError(`Scrollstage: story.scene() was given ${what}, and ${problem}`);
}
