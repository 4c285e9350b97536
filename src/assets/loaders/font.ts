import { onAbort } from '../../common/abort.ts';
import type { Loader } from '../loader.ts';

const loadFont: Loader = async ({ blob, signal }) => {
  const family = `scrollstage-${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  const face = await new FontFace(family, await blob.arrayBuffer()).load();
  document.fonts.add(face);
  onAbort(signal, () => document.fonts.delete(face));
  return face;
};

export default loadFont;
