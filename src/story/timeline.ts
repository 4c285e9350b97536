import type { Script } from '../assets/script.ts';
import { clamp, lerp } from '../common/math.ts';
import type { Step } from '../markup/story.ts';
import { loadCssPlugin, restartElementTweens } from '../scroll/css-plugin.ts';
import { gsap } from '../scroll/gsap.ts';
import { positionAt } from '../scroll/stops.ts';
import type { Track } from '../scroll/track.ts';

/**
 * Where the scroll has a scene's timeline, also as an article. A hidden step keeps its second, so that tweens stay with
 * their steps. With fewer than two steps, the first second runs while the stage is pinned.
 */
export function timeAt(track: Track, steps: readonly Step<HTMLElement>[], isReduced: boolean): number {
  const { layout, landmarks, scroller } = track;
  const ownStops = steps.length > 1 ? layout?.steps : undefined;
  const stops = ownStops ?? landmarks.slice(1, -1).map((mark) => ({ mark, slack: 0 }));
  const exact = positionAt(stops, layout ? track.playhead() : scroller.tick.scroll);
  const position = isReduced ? Math.round(exact) : exact;
  if (steps.length < 2) return position;
  const indexAt = (at: number) => steps[clamp(at, 0, steps.length - 1)]?.index ?? 0;
  return lerp(indexAt(Math.floor(position)), indexAt(Math.ceil(position)), position % 1);
}

export type SceneTimeline = ReturnType<typeof createSceneTimeline>;

/** The author's timeline. It is paused, and set to the scroll's time in each frame. */
export function createSceneTimeline(script: Script, report: (problem: unknown) => void) {
  const timeline = gsap.timeline({ paused: true });
  const cssPlugin = loadCssPlugin();
  let isReverted = false;
  let labels: string[] = [];
  let shown = { time: 0, duration: 0, recent: timeline.recent() };

  function scrub(change: () => void) {
    own.isScrubbing = true;
    try {
      change();
    } finally {
      own.isScrubbing = false;
    }
  }

  const own = {
    timeline,
    isScrubbing: false,
    /** True until it can tween elements. */
    isPending: cssPlugin !== undefined,

    label(steps: readonly Step<HTMLElement>[]) {
      for (const label of labels) timeline.removeLabel(label);
      labels = steps.map(({ element }) => element.id).filter(Boolean);
      for (const { element, index } of steps) if (element.id) timeline.addLabel(element.id, index);
    },

    seek(time: number) {
      const [duration, recent] = [timeline.duration(), timeline.recent()];
      const hasNewTweens = duration !== shown.duration || recent !== shown.recent;
      if (time === shown.time && !hasNewTweens) return;
      shown = { time, duration, recent };
      scrub(() => {
        timeline.time(time);
        // A tween that is added behind the playhead shows only if the timeline is forced to render.
        if (hasNewTweens) timeline.render(Math.min(time, duration), true, true);
      });
    },

    revert() {
      isReverted = true;
      timeline.revert();
    },

    rewound(change: (timeline: gsap.core.Timeline) => void) {
      scrub(() => {
        timeline.time(0, true);
        change(timeline);
        timeline.render(Math.min(shown.time, timeline.duration()), true, true);
      });
    },
  };
  if (cssPlugin) {
    script(cssPlugin.then(() => isReverted || own.rewound(restartElementTweens)))
      .catch(report)
      .finally(() => {
        own.isPending = false;
      });
  }
  return own;
}
