import { gsap } from './gsap.ts';

/** It takes the tweens of elements and does nothing. Of two plugins that take a target, the later one wins. */
const STAND_IN = {
  name: 'cssStandIn',
  targetTest: (target: unknown) => target instanceof Node,
  init() {},
  // ScrollTrigger reads its scroller through the plugin that takes it. This answers as GSAP does without one.
  get: (target: Record<string, unknown>, property: string) => target[property],
};

let loading: Promise<void> | undefined;

/** Fetches GSAP's CSS plugin, which few stories need. Nothing, if it is there already. */
export function loadCssPlugin(): Promise<void> | undefined {
  if ('css' in gsap.plugins) return undefined;
  gsap.registerPlugin(STAND_IN);
  loading ??= import('gsap/CSSPlugin')
    .then(({ CSSPlugin }) => gsap.registerPlugin(CSSPlugin))
    .finally(() => {
      loading = undefined;
    });
  return loading;
}

/** Starts the tweens of elements that were made before the plugin came. Call it with the timeline rewound. */
export function restartElementTweens(timeline: gsap.core.Timeline): void {
  for (const tween of timeline.getChildren(true, true, false) as gsap.core.Tween[]) {
    const elements = tween.targets().filter(STAND_IN.targetTest) as {
      _gsap?: { harness?: { prop: string } };
    }[];
    if (elements.length === 0) continue;
    // GSAP keeps on each target which plugin tweens it.
    for (const element of elements)
      if (element._gsap?.harness?.prop === STAND_IN.name) element._gsap = undefined;
    tween.invalidate();
    if (tween.vars.immediateRender) tween.progress(1, true).progress(0, true);
  }
}
