import type { Breakpoint } from '../markup/story.ts';

/** What decides which files a visitor gets: the window's side of the breakpoint, and the device. */
export interface Visitor {
  breakpoint: Breakpoint;
  phone: boolean;
}

export const VISITORS: Visitor[] = [
  { breakpoint: 'desktop', phone: false },
  { breakpoint: 'desktop', phone: true },
  { breakpoint: 'mobile', phone: false },
  { breakpoint: 'mobile', phone: true },
];
