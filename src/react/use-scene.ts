import { type RefObject, useSyncExternalStore } from 'react';
import type { SceneHandle } from '../index.ts';

function subscribe(onChange: () => void) {
  document.addEventListener('scrollstage:mount', onChange);
  return () => document.removeEventListener('scrollstage:mount', onChange);
}

/**
 * The handle of the scene that `ref` is, or is inside. It is `undefined` on the server and until the scene is mounted.
 *
 * @example
 * const scene = useScene(ref);
 * useEffect(() => {
 *   const tween = scene?.timeline.to(scene.part('Lid').rotation, { x: -1.9 }, 'open').recent();
 *   return () => void tween?.revert();
 * }, [scene]);
 */
export function useScene(ref: RefObject<Element | null>): SceneHandle | undefined {
  return useSyncExternalStore(
    subscribe,
    () => ref.current?.closest('[data-scene]')?.scrollstage,
    () => undefined,
  );
}
