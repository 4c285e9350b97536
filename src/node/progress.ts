/** Before this, a pace says too little to go by. */
const MIN_MS = 2000;

const inWords = (seconds: number) =>
  seconds < 90 ? `${5 * Math.ceil(seconds / 5)} s` : `${Math.round(seconds / 60)} min`;

/** Says how much is left of work that comes in pieces of like size. Its clock starts when it is first asked. */
export function createProgress(noun: string, now = () => performance.now()) {
  let start: { ms: number; done: number } | undefined;
  const progress = {
    total: 0,
    done: 0,

    describe(): string {
      const { total, done } = progress;
      start ??= { ms: now(), done };
      const [takenMs, timed] = [now() - start.ms, done - start.done];
      const seconds = (takenMs / timed / 1000) * (total - done);
      const left = timed > 0 && takenMs >= MIN_MS ? `, about ${inWords(seconds)} left` : '';
      return `${done} of ${total} ${noun} done${left}`;
    },
  };
  return progress;
}
