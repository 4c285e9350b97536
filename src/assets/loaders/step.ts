import { findImpostor } from '../diagnose.ts';
import { Fault } from '../fault.ts';
import type { Loader } from '../loader.ts';

/** Reading STEP takes a CAD kernel of 13 MB, which only the build has. */
const refuseStep: Loader = async (file) => {
  const problem =
    'this is STEP, which a browser cannot show. Run "scrollstage build" or use the Vite plugin: both convert the file that data-src names.';
  throw (await findImpostor(file, 'step')) ?? new Fault('unsupported', file.url, problem);
};

export default refuseStep;
