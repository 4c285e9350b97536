import type { ErrorDetail } from './errors.ts';

declare global {
  interface GlobalEventHandlersEventMap {
    'scrollstage:progress': CustomEvent<{
      progress: number;
      phase: 'downloading' | 'decoding' | 'preparing';
    }>;
    'scrollstage:ready': CustomEvent<object>;
    'scrollstage:error': CustomEvent<ErrorDetail>;
    'scrollstage:step': CustomEvent<{ index: number; step: HTMLElement; scene: HTMLElement }>;
    'scrollstage:pick': CustomEvent<{ name: string; type: 'hover' | 'tap' }>;
  }
}
