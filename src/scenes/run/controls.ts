import { create } from './dom.ts';
import type { Words } from './words.ts';

export type Controls = ReturnType<typeof createControls>;

/** What the visitor has a say in, for the whole page: the pause and sound buttons, and where the cursor is. */
export function createControls(words: Words, signal: AbortSignal) {
  const bar = create('aside', { 'data-scrollstage-controls': '', 'aria-label': words.controls });
  const needs = { pause: 0, sound: 0 };
  const button = (name: keyof typeof needs, press: (on: boolean) => void) => {
    const element = create('button', {
      type: 'button',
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

    /** Shows a button for as long as `until` lasts. */
    offer(name: keyof typeof needs, until: AbortSignal) {
      const count = (change: number) => {
        needs[name] += change;
        buttons[name].hidden = needs[name] === 0;
        if (needs.pause + needs.sound === 0) bar.remove();
        else if (!bar.isConnected) (document.querySelector('[data-controls]') ?? document.body).append(bar);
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
  signal.addEventListener('abort', () => controls.audio?.close());
  return controls;
}
