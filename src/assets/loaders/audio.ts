import type { Loader } from '../loader.ts';

const SAMPLE_RATE_HZ = 48_000;

// An offline context decodes without asking for the speakers; its buffers play in any context.
const loadAudio: Loader = async (file) =>
  new OfflineAudioContext(1, 1, SAMPLE_RATE_HZ).decodeAudioData(await file.blob.arrayBuffer());

export default loadAudio;
