import { gsap } from '../../../scroll/gsap.ts';
import type { MaterialTarget, MaterialValues, Targets } from '../../handle.ts';

/** A `from` tween has written its start at once, and remembers what was there as its end. */
const isFrom = ({ vars }: gsap.core.Tween) => vars.runBackwards || vars.startAt;

/**
 * Gives materials the values of a file that has just loaded, but for what a script has assigned. Their tweens may have
 * recorded other values to start from, so those are made to record them again.
 */
export function rebase({ rewound }: Targets, bases: Map<MaterialTarget, MaterialValues>): void {
  const changed = [...bases].filter(([target, base]) => JSON.stringify(target.base) !== JSON.stringify(base));
  if (changed.length === 0) return;
  rewound((timeline) => {
    const tweensOf = (...some: MaterialTarget[]) =>
      timeline?.getTweensOf(some.map(({ proxy }) => proxy)) ?? [];
    const tweens = tweensOf(...changed.map(([target]) => target));
    for (const tween of tweens.filter(isFrom).reverse()) tween.progress(1, true);
    for (const [target, base] of changed) {
      const free = gsap.getTweensOf(target.proxy).filter((tween) => !tweens.includes(tween));
      for (const tween of free) tween.invalidate();
      const written = [...free, ...tweensOf(target).filter(isFrom)].flatMap(({ vars }) => Object.keys(vars));
      const assigned = Object.entries(target.assigned).filter(
        ([key, value]) => !written.includes(key) && value !== Object(target.base)[key],
      );
      Object.assign(target.values, base, Object.fromEntries(assigned));
      target.base = base;
    }
    for (const tween of tweens) tween.invalidate().progress(1, true);
    for (const tween of tweens.reverse()) tween.progress(0, true);
  });
}
