import { Fault } from '../../assets/fault.ts';
import { placesOf } from '../../assets/loaders/paths.ts';
import type { Folder, SiteFile } from '../pages/folder.ts';
import type { ModelFile } from './model-file.ts';

export type Needs = Pick<ModelFile, 'source' | 'needs' | 'faults' | 'warnings'>;

export const noNeeds = (source: SiteFile): Needs => ({ source, needs: new Map(), faults: [], warnings: [] });

/** Finds a file that a model refers to, at the first of its possible places. A missing `optional` one only warns. */
export function need(
  model: Needs,
  folder: Folder,
  reference: string,
  optional: boolean,
  from = model.source,
) {
  const faults: Fault[] = [];
  for (const place of placesOf(reference)) {
    try {
      const found = folder.locate(place, from.url);
      if (found) model.needs.set(reference, found);
      return found;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      faults.push(error);
    }
  }
  const { code, problem } = faults.find((fault) => fault.code !== 'not-found') ?? (faults[0] as Fault);
  const fault = new Fault(code, from.path, `it needs "${reference}", but ${problem}`);
  (optional && code === 'not-found' ? model.warnings : model.faults).push(fault);
  return undefined;
}
