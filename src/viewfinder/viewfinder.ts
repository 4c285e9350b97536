import { childOf } from '../common/abort.ts';
import type { Story } from '../index.ts';
import { MOBILE_QUERY } from '../markup/grammar.ts';
import { type Aim, attributesOf, CHANGED, type Draft } from './draft.ts';
import { watchGestures } from './gestures.ts';
import { createPicker, PICKER } from './picker.ts';
import { copyWith, createShadow } from './shadow-dom.ts';

const DIALS = [
  { key: 'azimuth', label: 'Around', min: -360, max: 360, unit: '°' },
  { key: 'polar', label: 'Down', min: 0, max: 180, unit: '°' },
  { key: 'zoom', label: 'Distance', min: 5, max: 400, unit: '%' },
] as const;

const dial = ({ key, label, min, max }: (typeof DIALS)[number]) =>
  `<label><span>${label}</span><input name="${key}" type="range" min="${min}" max="${max}"><span aria-hidden="true"></span></label>`;

const TOOL = `<aside aria-label="Viewfinder">
  <button class="opener" hidden>Viewfinder</button>
  <div class="card panel" hidden>
    <header><h2>Viewfinder <span></span></h2><button class="close">Close</button></header>
    <p>Drag the model to orbit. Click it for a part and a point.</p>
    ${DIALS.map(dial).join('')}
    <div class="part"><output></output><button class="focus">Focus</button><button class="whole">Whole</button></div>
    ${PICKER.panel}
    <pre></pre>
    <footer><button class="copy" aria-live="polite"></button><button class="reset">Reset</button></footer>
  </div>
  ${PICKER.ring}
</aside>`;

/** An aid to writing a step's attributes: it shows a view, and spells it. It saves nothing. */
export function startViewfinder(root: HTMLElement, story: Story, draft: Draft, signal: AbortSignal): void {
  const { host, find } = createShadow('scrollstage-viewfinder', TOOL);
  signal.addEventListener('abort', () => {
    picker.clear();
    host.remove();
  });
  const breakpoint = () => (matchMedia(MOBILE_QUERY).matches ? 'mobile' : 'desktop');
  let step: HTMLElement | undefined;
  let aim: Aim | undefined;
  let open: AbortController | undefined;

  const picker = createPicker(find, () => step && draft.sceneOf(step), {
    show,
    closeUp: (focus) => change({ focus, zoom: 100 }),
  });

  function show() {
    find('.opener').hidden = !step || Boolean(open);
    find('.panel').hidden = !step || !open;
    if (!step || !aim) return;
    const scene = step.closest('[data-scene]');
    // Over the text, so that it never hides the model.
    find('.panel').classList.toggle(
      'right',
      (scene?.querySelector('[data-stage]')?.getBoundingClientRect().left ?? 1) < 1,
    );
    find('h2 span').textContent =
      `step ${[...(scene?.querySelectorAll('[data-step]') ?? [])].indexOf(step) + 1}`;
    for (const { key, unit } of DIALS) {
      find<HTMLInputElement>(`[name=${key}]`).value = String(aim[key]);
      find(`[name=${key}] + span`).textContent = aim[key] + unit;
    }
    const picked = find('output').textContent;
    find<HTMLButtonElement>('.focus').disabled = !picked || picked === aim.focus;
    find<HTMLButtonElement>('.whole').disabled = !aim.focus;
    find('pre').textContent = attributesOf(aim, breakpoint()).replace('" ', '"\n');
    find('.copy').textContent = 'Copy attributes';
  }

  function read() {
    aim = step && draft.read(step, breakpoint());
    show();
  }

  function change(changes: Partial<Aim>) {
    if (!step || !aim) return;
    aim = { ...aim, ...changes };
    for (const { key, min, max } of DIALS)
      aim[key] = Math.round(key === 'azimuth' ? aim[key] : Math.max(min, Math.min(max, aim[key])));
    // A step's values hold exactly only at the reading line.
    story.scrollTo(step, { immediate: true });
    draft.set(step, aim);
    show();
  }

  function close() {
    open?.abort();
    open = undefined;
    picker.clear();
    draft.discard();
    show();
    find('.opener').focus();
  }

  const onClick = (selector: string, action: () => void) => find(selector).addEventListener('click', action);
  onClick('.opener', () => {
    open = childOf(signal);
    watchGestures(() => aim, change, picker.pick, open.signal);
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), { signal: open.signal });
    read();
    change({});
    find('.close').focus();
  });
  onClick('.close', close);
  onClick('.copy', () => copyWith(find('.copy'), aim ? attributesOf(aim, breakpoint()) : ''));
  onClick('.reset', () => draft.discard());
  onClick('.focus', () => change({ focus: find('output').textContent, zoom: 100 }));
  onClick('.whole', () => change({ focus: '', zoom: 100 }));
  for (const { key } of DIALS) {
    const input = find<HTMLInputElement>(`[name=${key}]`);
    input.addEventListener('input', () => change({ [key]: input.valueAsNumber }));
  }

  for (const type of ['scrollstage:ready', CHANGED]) root.addEventListener(type, read, { signal });
  root.addEventListener(
    'scrollstage:step',
    ({ detail }) => {
      if (detail.scene !== step?.closest('[data-scene]')) picker.clear();
      step = detail.scene.matches('[data-scene="model" i]') ? detail.step : undefined;
      read();
    },
    { signal },
  );
}
