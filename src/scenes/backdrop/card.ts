import { DoubleSide, Group, Mesh, MeshBasicMaterial, PlaneGeometry, type Texture } from 'three';
import { extensionOf, FORMATS, PICTURES } from '../../markup/files.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { SceneContext } from '../kind.ts';

const MODELS: readonly string[] = FORMATS.model;

/** Shows the images and videos among a backdrop's files, each on a card of radius 1. */
export function createCards({ load, script, signal }: SceneContext) {
  const videos = new Set<HTMLVideoElement>();
  let playing = false;
  const pause = () => {
    if (playing) for (const video of videos) video.pause();
    playing = false;
  };
  signal.addEventListener('abort', pause);

  async function isPicture(src: string, stated: string | undefined): Promise<boolean> {
    const format = stated ?? extensionOf(src);
    if (stated || PICTURES.includes(format) || MODELS.includes(format)) return PICTURES.includes(format);
    const [{ sniffBlob }, { blob }] = await Promise.all([
      script(import('../../assets/sniff.ts')),
      load('file', src),
    ]);
    return PICTURES.includes((await sniffBlob(blob)) ?? '');
  }

  function cardOf(map: Texture): Group {
    const video = map.image instanceof HTMLVideoElement ? map.image : undefined;
    if (video) videos.add(video);
    const { width, height } = video
      ? { width: video.videoWidth, height: video.videoHeight }
      : (map.image as ImageBitmap);
    const scale = 2 / Math.hypot(width, height);
    const material = new MeshBasicMaterial({ map, side: DoubleSide, transparent: true, toneMapped: false });
    return new Group().add(new Mesh(new PlaneGeometry(width * scale, height * scale), material));
  }

  return {
    /** Nothing, if the file is no picture. */
    async make(src: string, format: string | undefined): Promise<Group | undefined> {
      return (await isPicture(src, format)) ? cardOf(await load('texture', src, { format })) : undefined;
    },

    /** Videos are ambient motion: they play only while that runs and the stage is in view. */
    update({ visible, delta }: Frame) {
      if (!visible || delta === 0) return pause();
      playing = true;
      // A browser that saves power may refuse. The card then keeps its first frame.
      for (const video of videos) if (video.paused) video.play().catch(() => {});
    },
  };
}
