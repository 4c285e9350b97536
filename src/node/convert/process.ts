// The converter's process. Its argument is the memory that it may take, in bytes.
import { Worker } from 'node:worker_threads';
import { Fault } from '../../assets/fault.ts';
import { convert } from './convert.ts';
import type { Job, Message } from './job.ts';

/** A parser does not yield, so another thread ends the process if it grows too large or its parent has gone. */
const WATCHDOG = `const { ppid } = process;
setInterval(() => {
  if (process.memoryUsage.rss() > ${Number(process.argv[2])} || process.ppid !== ppid) process.kill(process.pid, 'SIGKILL');
}, 50);`;

new Worker(WATCHDOG, { eval: true, execArgv: [] }).unref();

const send = (message: Message) => process.send?.(message);

process.on('message', async (job: Job) => {
  try {
    send({ conversion: await convert(job, (progress) => send({ progress })) });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    send({ fault: { code: error.code, problem: error.problem } });
  }
});
