import { childOf, onAbort } from '../common/abort.ts';
import type { SceneContext, Voice } from '../scenes/kind.ts';
import type { Controls } from './controls.ts';

const FADE_SECONDS = 0.12;

interface Loop {
  url: string;
  voice?: Voice;
  signal: AbortSignal;
  started?: boolean;
  panner?: PannerNode;
}

/** A scene's loops. None is fetched before it is to be heard. */
export function createSounds(context: Pick<SceneContext, 'load' | 'report' | 'signal'>, controls: Controls) {
  const loops = new Set<Loop>();
  let gain: GainNode | undefined;
  let heard = false;
  let clock = 0;

  async function start(loop: Loop, audio: AudioContext, output: GainNode) {
    loop.started = true;
    const buffer = await context.load('audio', loop.url);
    const source = new AudioBufferSourceNode(audio, { buffer, loop: true });
    if (loop.voice) loop.panner = new PannerNode(audio, { positionZ: -1 });
    (loop.panner ? source.connect(loop.panner) : source).connect(output);
    // In step with a clip of the same length that plays in real time.
    source.start(0, clock % buffer.duration);
    onAbort(loop.signal, () => source.stop());
  }
  context.signal.addEventListener('abort', () => gain?.disconnect());

  return {
    add(url: string, voice?: Voice, until = context.signal) {
      const { signal } = childOf(context.signal, until);
      const loop = { url, voice, signal };
      loops.add(loop);
      onAbort(signal, () => loops.delete(loop));
      controls.offer('sound', signal);
    },

    update(inView: boolean, time: number) {
      const { audio } = controls;
      const audible = inView && controls.audible;
      clock = time;
      if (!audio || loops.size === 0 || !(audible || heard)) return;
      if (!gain) {
        gain = new GainNode(audio, { gain: 0 });
        gain.connect(audio.destination);
      }
      if (audible !== heard) gain.gain.setTargetAtTime(Number(audible), audio.currentTime, FADE_SECONDS);
      heard = audible;
      for (const loop of loops) {
        if (!loop.started) start(loop, audio, gain).catch(context.report);
        if (!loop.panner || !loop.voice) continue;
        loop.panner.positionX.value = loop.voice.x;
        loop.panner.positionY.value = loop.voice.y;
        loop.panner.positionZ.value = loop.voice.z;
      }
    },
  };
}
