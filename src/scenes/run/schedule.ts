import type { Tick } from '../../scroll/clock.ts';
import type { Runner } from './runner.ts';

/** How many scenes away from the current one a scene keeps its files, and keeps downloading them. */
const KEPT_WITHIN = 2;
const LOADING_WITHIN = 1;

/** The index of the scene nearest to the middle of the viewport; -1 if none is on stage. */
export function currentScene(runners: readonly Runner[], scroll: number): number {
  let nearest = -1;
  let least = Infinity;
  runners.forEach(({ track: { layout } }, index) => {
    if (!layout) return;
    const middle = scroll + layout.viewport / 2;
    const distance = Math.max(layout.top - middle, middle - layout.bottom, 0);
    if (distance >= least) return;
    least = distance;
    nearest = index;
  });
  return nearest;
}

const savesData = () => (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;

/** Loads the scenes in view, then the next one in the direction of travel, and unloads those left far behind. */
export function createSchedule() {
  let direction = 1;
  return (runners: readonly Runner[], current: number, tick: Tick) => {
    if (tick.scrolled) direction = Math.sign(tick.velocity) || direction;
    let busy = false;
    runners.forEach((runner, index) => {
      const reach = runner.state === 'loading' ? LOADING_WITHIN : KEPT_WITHIN;
      const held = runner.state === 'loading' || runner.state === 'ready';
      if (runner.visible && runner.state === 'idle') runner.load();
      else if (held && !runner.visible && Math.abs(index - current) > reach) runner.unload();
      busy ||= runner.visible && runner.state === 'loading';
    });
    const here = runners[current];
    const next = here?.state === 'idle' ? here : runners[current + direction];
    if (!busy && next?.state === 'idle' && next.track.layout && !savesData()) next.load();
  };
}
