import { type Governor, SMOOTH_LEVEL } from './quality.ts';

const MAX_PENDING = 3;
/** The level of a frame whose time is not its own, and so matches none. */
export const UNJUDGED = -1;

export type PendingFrames = ReturnType<typeof createPendingFrames>;

/**
 * The frames that the GPU has been given and has not finished. A browser takes frames far faster than a weak GPU
 * draws them, so the time between animation frames tells little, and a queue of stale pictures builds up.
 */
export function createPendingFrames(gl: WebGL2RenderingContext, governor: Governor) {
  const queue: { fence: WebGLSync | null; startMs: number; level: number }[] = [];
  const waiting: (() => void)[] = [];
  let excused = false;

  const pending = {
    /** The time of the page's frame. */
    nowMs: 0,
    /** When the last finished frame was asked for. */
    finishedMs: -Infinity,
    /** The GPU is slow and at work: a call that needs its answer would hold the page up. */
    isBehind: false,
    isSlow: () => governor.level > SMOOTH_LEVEL,

    /** Follows what the GPU has been given so far: a frame at `level`, or other work. */
    add(level = UNJUDGED) {
      queue.push({
        fence: gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0),
        startMs: pending.nowMs,
        level: excused ? UNJUDGED : level,
      });
      gl.flush();
      excused = false;
    },

    /** Resolves when the GPU is idle. It is given no frame until then. */
    drained(): Promise<void> {
      pending.add();
      return new Promise((resolve) => waiting.push(resolve));
    },

    /** Compiling and uploading hold up any GPU: the frames around them are not held against it. */
    excuse() {
      excused = true;
      for (const frame of queue) frame.level = UNJUDGED;
    },

    /** Tells the governor how the frames fare. True if the GPU has room for another. */
    poll(nowMs: number): boolean {
      pending.nowMs = nowMs;
      for (let oldest = queue[0]; oldest; oldest = queue[0]) {
        const { fence, startMs, level } = oldest;
        if (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
          governor.waiting(nowMs - startMs, level);
          pending.isBehind = nowMs - startMs > governor.budgetMs() || pending.isSlow();
          // One frame behind a late one keeps the GPU busy; more would only be out of date when they show.
          return waiting.length === 0 && queue.length < (pending.isBehind ? 2 : MAX_PENDING);
        }
        gl.deleteSync(fence);
        queue.shift();
        pending.finishedMs = startMs;
        governor.finished(nowMs - startMs, level);
      }
      pending.isBehind = false;
      const resolve = waiting.shift();
      resolve?.();
      return !resolve;
    },

    /** A lost context takes its fences with it. */
    forget() {
      queue.length = 0;
    },
  };
  return pending;
}
