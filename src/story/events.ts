import type { SceneHandle } from '../scenes/handle.ts';
import type { ErrorDetail } from './errors.ts';

declare global {
  interface Element {
    /** On a scene, while a story runs it. */
    readonly scrollstage?: SceneHandle;
  }

  interface GlobalEventHandlersEventMap {
    'scrollstage:progress': CustomEvent<{
      progress: number;
      phase: 'downloading' | 'decoding' | 'preparing';
    }>;
    'scrollstage:mount': CustomEvent<{ handle: SceneHandle }>;
    'scrollstage:ready': CustomEvent<{ handle: SceneHandle }>;
    'scrollstage:error': CustomEvent<ErrorDetail>;
    'scrollstage:step': CustomEvent<{ index: number; step: HTMLElement; scene: HTMLElement }>;
    'scrollstage:pick': CustomEvent<{ name: string; type: 'hover' | 'tap' }>;
    'scrollstage:leave': CustomEvent<{ name: string }>;
  }
}
