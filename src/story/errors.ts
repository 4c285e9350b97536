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

export function announce(element: Element, detail: ErrorDetail, cause?: unknown): void {
  // The console would take "%c" in a URL or a name for an instruction.
  console.error(
    `Scrollstage: ${detail.message.replace(/%(?=[cdfiosO])/g, '%%')}`,
    ...(cause ? [element, cause] : [element]),
  );
  emit(element, 'error', detail);
}

/** Tells the console and the page of whatever went wrong in a scene. Those in `told` are not told again. */
export function report(scene: Scene<HTMLElement>, thrown: unknown, told: Set<string>): void {
  const problem = thrown instanceof Refusal ? thrown.mistake : (scriptFault(thrown, document.URL) ?? thrown);
  const { where } = scene;
  let { element } = scene;
  let detail: ErrorDetail;
  if (problem instanceof Fault) {
    detail = { code: problem.code, url: problem.url, message: `${where}: ${problem.message}` };
  } else if (problem instanceof NoWebGl) {
    const message = `${where}: this browser has no WebGL 2, so the scene is shown as an article. Turn on hardware acceleration to see it in 3D.`;
    detail = { code: 'no-webgl', message };
  } else if (problem instanceof Object && 'attribute' in problem) {
    const { code, message, element: culprit } = problem as Mistake<HTMLElement>;
    [element, detail] = [culprit, { code, message }];
  } else {
    const message = `${where}: the ${scene.kind} scene stopped (${problem}). If it is a custom kind, check its code.`;
    detail = { code: 'scene-failed', message };
  }
  if (told.has(detail.message)) return;
  told.add(detail.message);
  announce(element, detail, detail.code === 'scene-failed' ? problem : undefined);
}
