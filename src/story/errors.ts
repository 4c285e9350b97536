import { Fault, type FaultCode, scriptFault } from '../assets/fault.ts';
import { emit } from '../common/dom.ts';
import type { Mistake, MistakeCode, Scene } from '../markup/story.ts';
import { Refusal } from '../scenes/refusal.ts';

export type ErrorCode = FaultCode | MistakeCode | 'no-webgl' | 'scene-failed';

/** The `detail` of a `scrollstage:error` event. */
export interface ErrorDetail {
  code: ErrorCode;
  message: string;
  url?: string;
}

export class NoWebGl extends Error {}

/** The console would take "%c" in a URL or a name for an instruction. */
const lineOf = (message: string) => `Scrollstage: ${message.replace(/%(?=[cdfiosO])/g, '%%')}`;

export function announce(element: Element, detail: ErrorDetail, cause?: unknown): void {
  console.error(lineOf(detail.message), ...(cause ? [element, cause] : [element]));
  emit(element, 'error', detail);
}

/** Reports a mistake, unless it is in `reported`. A warning goes to the console alone. */
export function reportMistake(
  { element, code, message, severity }: Mistake<HTMLElement>,
  reported: Set<string>,
): void {
  if (reported.has(message)) return;
  reported.add(message);
  if (severity === 'warning') console.warn(lineOf(message), element);
  else announce(element, { code, message });
}

/** Tells the console and the page of whatever went wrong in a scene. Those in `reported` are not told again. */
export function report(scene: Scene<HTMLElement>, thrown: unknown, reported: Set<string>): void {
  const problem = thrown instanceof Refusal ? thrown.mistake : (scriptFault(thrown, document.URL) ?? thrown);
  const { where, element } = scene;
  let detail: ErrorDetail;
  if (problem instanceof Fault) {
    detail = { code: problem.code, url: problem.url, message: `${where}: ${problem.message}` };
  } else if (problem instanceof NoWebGl) {
    const message = `${where}: this browser has no WebGL 2, so the scene is shown as an article. Turn on hardware acceleration to see it in 3D.`;
    detail = { code: 'no-webgl', message };
  } else if (problem instanceof Object && 'attribute' in problem) {
    reportMistake(problem as Mistake<HTMLElement>, reported);
    return;
  } else {
    const message = `${where}: the ${scene.kind} scene stopped (${problem}). If it has a custom kind or feature, check its code.`;
    detail = { code: 'scene-failed', message };
  }
  if (reported.has(detail.message)) return;
  reported.add(detail.message);
  announce(element, detail, detail.code === 'scene-failed' ? problem : undefined);
}
