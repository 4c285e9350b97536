import type { LiveScene } from './live-scene.ts';

/** How many scenes away from the current one a scene keeps its files, and keeps downloading them. */
const KEPT_WITHIN = 2;
const LOADING_WITHIN = 1;
const LEFT_AFTER_VIEWPORTS = 0.5;

/** The index of the scene nearest to the middle of the viewport; -1 if none is on stage. */
export function currentScene(scenes: readonly LiveScene[]): number {
  let nearest = -1;
  let least = Infinity;
  for (let index = 0; index < scenes.length; index++) {
    const { layout, scroller } = (scenes[index] as LiveScene).track;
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
function sideOf({ visible, track: { layout, scroller } }: LiveScene, margin = 0): number {
  if (visible || !layout) return 0;
  if (scroller.side) return scroller.side;
  const { scroll } = scroller.tick;
  const slack = margin * layout.viewport - 1;
  return Number(layout.top - scroll - layout.viewport >= slack) - Number(scroll - layout.bottom >= slack);
}

/** Loads the scenes in view, then the next one in the direction of travel, and unloads those left behind. */
export function createSchedule() {
  /** The side on which each scene was when it began to load. */
  const beganOn = new WeakMap<LiveScene, number>();
  let current = -1;
  let busy = false;

  function load(scene: LiveScene) {
    beganOn.set(scene, sideOf(scene));
    scene.load();
  }

  function loadInView(scene: LiveScene) {
    if (scene.visible && scene.state === 'idle') load(scene);
    busy ||= scene.visible && scene.state === 'loading';
  }

  function unloadIfLeft(scene: LiveScene, index: number) {
    if (scene.visible) return;
    const away = Math.abs(index - current);
    if (scene.state === 'ready' && away > KEPT_WITHIN) scene.unload();
    if (scene.state !== 'loading') return;
    // A scene that the visitor has just passed goes on loading, unless one in view needs the line.
    const side = sideOf(scene, busy ? 0 : LEFT_AFTER_VIEWPORTS);
    if (away > LOADING_WITHIN || (side !== 0 && side !== (beganOn.get(scene) ?? 0))) scene.unload();
  }

  return (scenes: readonly LiveScene[], nearest: number) => {
    current = nearest;
    busy = false;
    // Loading comes first, so that a file that the old scene and the new one share stays.
    scenes.forEach(loadInView);
    scenes.forEach(unloadIfLeft);
    if (busy || savesData()) return;
    const here = scenes[current];
    if (!here) return;
    const { direction } = here.track.scroller.tick;
    let next =
      here.visible || (sideOf(here) !== direction && !here.track.scroller.side)
        ? current + direction
        : current;
    while (scenes[next] && !scenes[next]?.track.layout) next += direction;
    if (scenes[next]?.state === 'idle') load(scenes[next] as LiveScene);
  };
}
