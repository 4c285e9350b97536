import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Fault } from '../../assets/fault.ts';
import { ownFile } from '../own-code.ts';
import { BuildError } from '../report.ts';
import type { Conversion, Job, Message, Progress } from './job.ts';

const LIMITS = { SCROLLSTAGE_CONVERT_SECONDS: 600, SCROLLSTAGE_CONVERT_MB: 4000 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function limitOf(name: keyof typeof LIMITS): number {
  const limit = Number(process.env[name] || LIMITS[name]);
  if (limit > 0 && limit < Infinity) return limit;
  throw new BuildError(`${name} is "${process.env[name]}". Give a number, such as ${LIMITS[name]}.`);
}

/** Converts in another process, which can be stopped at a limit, and whose chatter and globals stay its own. */
export function runApart(job: Job, progress: Progress): Promise<Conversion> {
  const [seconds, megabytes] = [limitOf('SCROLLSTAGE_CONVERT_SECONDS'), limitOf('SCROLLSTAGE_CONVERT_MB')];
  const script = ownFile('node/convert/process.ts');
  // A checkout runs its sources.
  const loader = script.endsWith('.ts')
    ? ['--import', pathToFileURL(createRequire(script).resolve('tsx')).href]
    : [];
  const child = fork(script, [String(megabytes * 1e6)], {
    execArgv: [...loader, `--max-old-space-size=${Math.ceil(megabytes)}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let said = '';
  let timer: NodeJS.Timeout;
  child.stderr?.on('data', (text) => {
    said ||= /^\w*Error\b.*/m.exec(text)?.[0] ?? '';
  });
  return new Promise<Conversion>((resolve, reject) => {
    const pastLimit = (limit: string, name: keyof typeof LIMITS) => {
      const problem = `converting it takes more than ${limit}. Export fewer or simpler parts, or raise ${name}.`;
      reject(new Fault('too-large', job.source.path, problem));
    };
    timer = setTimeout(
      () => pastLimit(`${seconds} s`, 'SCROLLSTAGE_CONVERT_SECONDS'),
      Math.min(seconds * 1000, LONGEST_TIMER_MS),
    );
    child.on('message', (message: Message) => {
      if ('progress' in message) progress(message.progress);
      else if ('conversion' in message) resolve(message.conversion);
      else reject(new Fault(message.fault.code, job.source.path, message.fault.problem));
    });
    child.on('error', reject).on('close', () => {
      if (said)
        reject(
          new BuildError(`The converter stopped on ${job.source.path} (${said}). Install Scrollstage again.`),
        );
      else pastLimit(`${megabytes} MB of memory`, 'SCROLLSTAGE_CONVERT_MB');
    });
    child.send(job);
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}
