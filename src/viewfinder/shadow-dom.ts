const STYLES = `
:host { all: initial; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
.card, .opener {
  position: fixed; z-index: 2147483000; border: 1px solid #ffffff26; border-radius: 14px;
  background: #17181c; color: #f2f1ee; font: 13px/1.45 system-ui, sans-serif; direction: ltr;
  box-shadow: 0 10px 32px #0005; color-scheme: dark;
}
.card { padding: 14px 16px 16px; }
header, footer, .part, .point { display: flex; gap: 8px; align-items: center; }
h2 { flex: 1; margin: 0; font-size: 14px; font-weight: 600; }
h2 span, p, label > span:first-child { color: #aeb0b8; font-weight: 400; }
p { margin: 6px 0 10px; }
button { min-height: 30px; padding: 0 12px; border: 1px solid #ffffff30; border-radius: 8px; background: #ffffff10;
  color: inherit; font: inherit; cursor: pointer; white-space: nowrap; }
button:hover:enabled { border-color: #ffffff70; }
button:disabled { opacity: .45; cursor: default; }
:focus-visible { outline: 2px solid #ffc46b; outline-offset: 2px; }
code, output, pre { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }

.opener { left: 12px; bottom: 12px; display: flex; gap: 8px; align-items: center; min-height: 36px; border-radius: 18px; }
.opener::before { content: ""; width: 13px; height: 13px; border: 1.5px solid #ffc46b; border-radius: 50%;
  background: radial-gradient(#ffc46b 2px, transparent 2.5px); }
.panel { left: 12px; bottom: 12px; width: min(340px, 100vw - 24px); max-height: calc(100vh - 24px); overflow: auto; }
.panel.right { left: auto; right: 12px; }
@media (max-width: 480px) { .panel { width: calc(100vw - 24px); } }
label { display: grid; grid-template-columns: 62px 1fr 52px; gap: 8px; align-items: center; min-height: 26px; }
label > span:last-child { text-align: right; font-variant-numeric: tabular-nums; }
input { width: 100%; margin: 0; accent-color: #ffc46b; }
.part { margin: 10px 0; }
.point { margin: 4px 0 10px; flex-wrap: wrap; }
.part output, .point code { flex: 1; color: #ffc46b; }
.point code { flex-basis: 100%; user-select: all; }
.point button { flex: 1; }
.ring { position: fixed; z-index: 2147482999; translate: -50% -50%; border: 1.5px solid #ffc46b; border-radius: 50%;
  background: radial-gradient(circle, #ffc46b 3px, #000 3.5px 4px, transparent 4.5px); pointer-events: none;
  box-shadow: 0 0 0 1px #0008; }
.part output:empty::before { content: "No part picked"; color: #aeb0b8; font-family: system-ui, sans-serif; }
pre { margin: 0 0 10px; padding: 9px 11px; border-radius: 8px; background: #000000a0; white-space: pre-wrap; user-select: all; }
.copy { flex: 1; border: 0; background: #ffc46b; color: #1d1503; font-weight: 600; }

.problems { top: 12px; left: 50%; translate: -50%; width: min(760px, 100vw - 24px); max-height: 60vh; overflow: auto;
  border-top: 3px solid #ff7a6b; }
ol { margin: 0; padding: 0; list-style: none; }
li { margin-top: 10px; padding-top: 10px; border-top: 1px solid #ffffff1c; overflow-wrap: anywhere; }
li code { display: block; color: #ff9d92; }
li.warning code { color: #ffc46b; }
@media print { :host { display: none; } }
`;

/** A corner of the page that its styles do not reach. `html` is the tool's own, never the author's. */
export function createShadow(name: string, html: string) {
  const host = document.documentElement.appendChild(document.createElement(name));
  // Wheel and touch in the tool scroll the tool.
  host.setAttribute('data-lenis-prevent', '');
  const root = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.innerHTML = html;
  return { host, find: <E extends HTMLElement>(selector: string) => root.querySelector(selector) as E };
}

/** Puts text on the clipboard, and says on the button whether that worked. */
export async function copyWith(button: HTMLElement, text: string): Promise<void> {
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  button.textContent = copied ? 'Copied' : 'Select the text above to copy it';
}
