import { readFileSync } from 'node:fs';
import { diagnose } from '../../assets/diagnose.ts';
import { Fault } from '../../assets/fault.ts';
import { decodeText } from '../../assets/text.ts';
import type { Conversion, Job, Progress } from './job.ts';

/** A model in any other format as a GLB. It sets globals, so it belongs in a process of its own. Throws a `Fault`. */
export async function convert(job: Job, progress: Progress): Promise<Conversion> {
  const bytes = readFileSync(job.source.file);
  const file = { url: job.source.path, blob: new Blob([bytes]), text: async () => decodeText(bytes) };
  try {
    return job.format === 'step'
      ? await (await import('./step/convert-step.ts')).convertStep(file, job.zoom, progress)
      : await (await import('./mesh/convert-mesh.ts')).convertMesh(file, job);
  } catch (error) {
    if (Object(error).code === 'ERR_STRING_TOO_LONG') {
      const problem = 'it holds more than 512 MB of text. Export it in a binary format, or in several files.';
      throw new Fault('too-large', file.url, problem);
    }
    throw error instanceof Fault ? error : await diagnose(file, job.format, error);
  }
}
