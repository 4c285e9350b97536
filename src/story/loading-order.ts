import type { Runner } from './scene.ts';

/** How many scenes away from the current one a scene keeps its files, and keeps downloading them. */
const KEPT_WITHIN = 2;
const LOADING_WITHIN = 1;
const LEFT_AFTER_VIEWPORTS = 0.5;

/** The index of the scene nearest to the middle of the viewport; -1 if none is on stage. */
export function currentScene(runners: readonly Runner[]): number {
  let nearest = -1;
  let least = Infinity;
  for (let index = 0; index < runners.length; index++) {
    const { layout, scroller } = (runners[index] as Runner).track;
    if (!layout) continue;
    const middle = scroller.tick.scroll + layout.viewport / 2;
    // Of two boxes side by side, the one that has scrolled last.
    const idleness = 1 - 1 / (1 + scroller.tick.stillFrames);
    const distance = Math.max(layout.top - middle, middle - layout.bottom, 0) + scroller.distance + idleness;
    if (distance >= least) continue;
    least = distance;
    nearest = index;
  }
  return nearest;
}

const savesData = () => (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;

/** Where a scene is: 1 below the viewport, -1 above it, 0 in it or within `margin` viewports of it. */
function sideOf({ visible, track: { layout, scroller } }: Runner, margin = 0): number {
  if (visible || !layout) return 0;
  if (scroller.side) return scroller.side;
  const { scroll } = scroller.tick;
  const slack = margin * layout.viewport - 1;
  return Number(layout.top - scroll - layout.viewport >= slack) - Number(scroll - layout.bottom >= slack);
}

/** Loads the scenes in view, then the next one in the direction of travel, and unloads those left behind. */
export function createSchedule() {
  /** The side on which each scene was when it began to load. */
  const beganOn = new WeakMap<Runner, number>();
  let current = -1;
  let busy = false;

  function load(runner: Runner) {
    beganOn.set(runner, sideOf(runner));
    runner.load();
  }

  function loadInView(runner: Runner) {
    if (runner.visible && runner.state === 'idle') load(runner);
    busy ||= runner.visible && runner.state === 'loading';
  }

  function unloadIfLeft(runner: Runner, index: number) {
    if (runner.visible) return;
    const away = Math.abs(index - current);
    if (runner.state === 'ready' && away > KEPT_WITHIN) runner.unload();
    if (runner.state !== 'loading') return;
    // A scene that the visitor has just passed goes on loading, unless one in view needs the line.
    const side = sideOf(runner, busy ? 0 : LEFT_AFTER_VIEWPORTS);
    if (away > LOADING_WITHIN || (side !== 0 && side !== (beganOn.get(runner) ?? 0))) runner.unload();
  }

  return (runners: readonly Runner[], nearest: number) => {
    current = nearest;
    busy = false;
    // Loading comes first, so that a file that the old scene and the new one share stays.
    runners.forEach(loadInView);
    runners.forEach(unloadIfLeft);
    if (busy || savesData()) return;
    const here = runners[current];
    if (!here) return;
    const { direction } = here.track.scroller.tick;
    let next =
      here.visible || (sideOf(here) !== direction && !here.track.scroller.side)
        ? current + direction
        : current;
    while (runners[next] && !runners[next]?.track.layout) next += direction;
    if (runners[next]?.state === 'idle') load(runners[next] as Runner);
  };
}
