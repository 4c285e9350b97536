import { childOf } from '../common/abort.ts';
import { create, createButton } from '../common/dom.ts';
import type { Words } from '../common/words.ts';

export type Controls = ReturnType<typeof createControls>;

/** An iPhone's silent switch mutes Web Audio, unless the page says that it plays what the visitor has asked for. */
function createAudioSession() {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  let pagesType: string | undefined;
  return (on: boolean) => {
    if (!audioSession || on === (pagesType !== undefined)) return;
    [audioSession.type, pagesType] = on ? ['playback', audioSession.type] : [pagesType as string, undefined];
  };
}

/** What the visitor has a say in, for the whole page: the pause and sound buttons, and where the cursor is. */
export function createControls(words: Words, signal: AbortSignal) {
  const bar = create('aside', { 'data-scrollstage-controls': '', 'aria-label': words.controls });
  // A router's copy of the page may hold an earlier visit's.
  document.querySelector('[data-scrollstage-controls]')?.remove();
  const setAudioSession = createAudioSession();
  const needs = { pause: 0, sound: 0 };
  const button = (name: keyof typeof needs, press: (on: boolean) => void) => {
    const element = createButton({
      'data-control': name,
      'aria-pressed': 'false',
      hidden: '',
    });
    element.append(create('span', {}, words[name]));
    element.addEventListener('click', () => {
      const on = element.getAttribute('aria-pressed') !== 'true';
      element.setAttribute('aria-pressed', `${on}`);
      press(on);
    });
    return bar.appendChild(element);
  };
  const buttons = {
    pause: button('pause', (on) => {
      controls.paused = on;
    }),
    sound: button('sound', (on) => {
      // Browsers start audio only inside a click.
      setAudioSession(on);
      controls.audio ??= new AudioContext();
      controls.audible = on;
      if (on) controls.audio.resume();
    }),
  };

  const controls = {
    paused: false,
    audible: false,
    audio: undefined as AudioContext | undefined,
    cursor: { x: 0, y: 0 },

    /** Puts the buttons where they can be reached. All that is outside a modal dialog is inert. */
    place() {
      if (needs.pause + needs.sound === 0) return bar.remove();
      const modal = document.querySelector(':modal:has([data-scene])');
      const home = (modal ?? document).querySelector('[data-controls]') ?? modal ?? document.body;
      if (bar.parentNode !== home) home.append(bar);
    },

    /** Shows a button for as long as `until` lasts. */
    offer(name: keyof typeof needs, until: AbortSignal) {
      const count = (change: number) => {
        needs[name] += change;
        buttons[name].hidden = needs[name] === 0;
        controls.place();
      };
      count(1);
      until.addEventListener('abort', () => count(-1));
    },
  };

  const followCursor = ({ pointerType, clientX, clientY }: PointerEvent) => {
    if (pointerType === 'touch') return;
    controls.cursor.x = (2 * clientX) / innerWidth - 1;
    controls.cursor.y = (2 * clientY) / innerHeight - 1;
  };
  addEventListener('pointermove', followCursor, { signal, passive: true });
  // A hidden tab gets no frames in which a sound could fade.
  const followTab = () => controls.audio?.[document.hidden ? 'suspend' : 'resume']();
  document.addEventListener('visibilitychange', followTab, { signal });
  signal.addEventListener('abort', () => {
    setAudioSession(false);
    controls.audio?.close();
  });
  return controls;
}

/** The buttons that one scene needs, each offered once however often it asks. */
export function createOffers(controls: Controls, signal: AbortSignal) {
  const offered = new Map<string, AbortController>();
  return {
    add(button: 'pause' | 'sound') {
      if (offered.has(button)) return;
      const end = childOf(signal);
      offered.set(button, end);
      controls.offer(button, end.signal);
    },

    /** One button, or all. */
    withdraw(only?: 'pause' | 'sound') {
      for (const [button, end] of offered)
        if (button === (only ?? button) && offered.delete(button)) end.abort();
    },
  };
}
