import type { Player } from '../scenes/kind.ts';
import type { Resources } from './resources.ts';
import type { State } from './status.ts';

/** A scene goes down this list as the visitor comes near, and back to `idle` when they have left. */
export type Phase =
  | { name: 'idle' }
  /** Its kind is fetching code and files. */
  | { name: 'fetching'; resources: Resources }
  /** It has a player. Preparing holds the GPU up, so a scene that is far off waits for a pause in the scrolling. */
  | { name: 'waiting'; resources: Resources; player: Player; hasChanged?: boolean }
  /** It is posed. Its shaders are compiled and its first picture is drawn. A lost context leads back here. */
  | { name: 'preparing'; resources: Resources; player: Player }
  | { name: 'ready'; resources: Resources; player: Player }
  | { name: 'failed' };
export type Playing = Extract<Phase, { player: Player }>;

/** What `data-state` says of each phase. */
export const STATES: Record<Phase['name'], State> = {
  idle: 'idle',
  fetching: 'loading',
  waiting: 'loading',
  preparing: 'loading',
  ready: 'ready',
  failed: 'failed',
};
