import { SRGBColorSpace, VideoTexture } from 'three';
import { onAbort } from '../../common/abort.ts';
import type { Loader } from '../loader.ts';

/** The video is `texture.image`: silent, looping, and paused on its first frame. */
const loadVideo: Loader = async ({ blob, signal }) => {
  const src = URL.createObjectURL(blob);
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    loop: true,
    playsInline: true,
  });
  onAbort(signal, () => {
    video.removeAttribute('src');
    video.load();
    URL.revokeObjectURL(src);
  });
  await new Promise((resolve, reject) => {
    video.addEventListener('loadeddata', resolve, { signal });
    video.addEventListener('error', () => reject(video.error), { signal });
    onAbort(signal, reject);
    Object.assign(video, { preload: 'auto', src }).load();
  });
  return Object.assign(new VideoTexture(video), { colorSpace: SRGBColorSpace, needsUpdate: true });
};

export default loadVideo;
