import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Fault } from '../../assets/fault.ts';
import { openFolder } from '../pages/folder.ts';
import { BuildError, type Log } from '../report.ts';
import type { ModelFile } from './model-file.ts';
import { readModel } from './read-model.ts';

/** Reads a model that is named on the command line, perhaps with `#Scene`. Its files must lie in its own folder. */
export async function openModel(argument: string, log: Log): Promise<ModelFile> {
  const [, path = '', scene = ''] = existsSync(argument)
    ? ['', argument]
    : (/^(.*?)(#[^#]*)?$/s.exec(argument) ?? []);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new BuildError(`There is no file ${path}. Name a model, such as watch.glb.`);
  const file = realpathSync(path);
  const folder = openFolder([dirname(file)]);
  const url = Object.assign(folder.urlOf(basename(file)), { hash: scene });
  try {
    return await readModel({ path: basename(file), file, url }, folder, log);
  } catch (error) {
    throw error instanceof Fault ? new BuildError(`${path}: ${error.problem}`) : error;
  }
}
