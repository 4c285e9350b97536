import type { Store } from '../assets/store.ts';
import { traitsOf } from '../markup/kinds.ts';
import type { Breakpoint, Scene } from '../markup/story.ts';
import type { Player } from '../scenes/kind.ts';
import { hasSameSteps, startValuesOf, stepValuesOf } from './compare.ts';

/** What a scene is to show. `version` counts what its handle has been asked for. */
export interface Wanted {
  markup: Scene<HTMLElement>;
  breakpoint: Breakpoint;
  version: number;
}

interface Actions {
  store: Store;
  /** Starts the scene again. Files that `hold` has fetched are held until that aborts. */
  restart(hold?: AbortController): void;
  fail(problem: unknown): void;
}

export type Follower = ReturnType<typeof createFollower>;

/**
 * Keeps one loading of a scene up with its markup. A change of steps goes to the player, if that takes changes. Anything
 * else starts the scene again, after a new model has been fetched beside the running one.
 */
export function createFollower(started: Wanted, { store, restart, fail }: Actions, signal: AbortSignal) {
  let shown = started;
  let seen = started;
  let isChanging = false;
  let next:
    | {
        file: string;
        life: AbortController;
        transfers: ReturnType<Store['bundle']>['transfers'];
        isDone: boolean;
      }
    | undefined;
  let isHandedOver = false;
  signal.addEventListener('abort', () => isHandedOver || next?.life.abort());

  const fileOf = ({ markup, breakpoint }: Wanted) =>
    JSON.stringify([markup.values[breakpoint].src, markup.values[breakpoint].format]);

  function fetchModel(wanted: Wanted) {
    next?.life.abort();
    const { src = '', format } = wanted.markup.values[wanted.breakpoint];
    const life = new AbortController();
    const { load, transfers } = store.bundle(life.signal);
    const own = { file: fileOf(wanted), life, transfers, isDone: false };
    next = own;
    // A failure is reported by the scene, when it asks for the file itself.
    Promise.allSettled([load('model', src, { format })]).then(() => {
      own.isDone = true;
    });
  }

  function needsRestart({ markup, breakpoint }: Wanted, player: Player | undefined): boolean {
    if (startValuesOf(markup, breakpoint) !== startValuesOf(shown.markup, shown.breakpoint)) return true;
    if (!player || player.change) return false;
    const readsStepsOnce = traitsOf(markup).source === 'objects';
    if (readsStepsOnce && stepValuesOf(markup, breakpoint) !== stepValuesOf(markup, shown.breakpoint))
      return true;
    return !hasSameSteps(shown.markup, markup);
  }

  return {
    /** Whether a change is under way. */
    isBusy: () => isChanging || next !== undefined,
    /** The downloads of the model that is to come. */
    transfers: () => next?.transfers(),

    /** Call it in each frame. `player` is absent until it can take a change. `isSeen` says that the stage shows its picture. */
    follow(wanted: Wanted, player: Player | undefined, isSeen: boolean, eases: boolean) {
      if (wanted === seen && !next?.isDone) return;
      if (needsRestart(wanted, player)) {
        seen = wanted;
        const hasNewModel = traitsOf(wanted.markup).source === 'model' && fileOf(wanted) !== fileOf(shown);
        if (isSeen && hasNewModel && next?.file !== fileOf(wanted)) return fetchModel(wanted);
        if (isSeen && hasNewModel && !next?.isDone) return;
        isHandedOver = true;
        return restart(next?.life);
      }
      next?.life.abort();
      next = undefined;
      if (!player || isChanging) return;
      const change = { ...wanted, eases: eases && wanted.breakpoint === shown.breakpoint };
      const isNew =
        wanted.version !== shown.version ||
        wanted.breakpoint !== shown.breakpoint ||
        !hasSameSteps(shown.markup, wanted.markup);
      seen = shown = wanted;
      if (!isNew || !player.change) return;
      isChanging = true;
      player.change(change).then(
        () => {
          isChanging = false;
        },
        (problem) => signal.aborted || fail(problem),
      );
    },
  };
}
