import type { Clock } from './clock.ts';
import type { PageLayout } from './page-layout.ts';

/** What a page effect runs on. */
export interface EffectContext {
  clock: Clock;
  pageLayout: PageLayout;
  script<T>(importing: Promise<T>): Promise<T>;
  /** Whether a scene is in view, whose drawing may hold frames up. */
  isDrawing(): boolean;
}
