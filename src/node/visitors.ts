import type { Responsive } from '../markup/story.ts';

/** What decides which files a visitor gets: the window's side of the breakpoint, and the device. */
export interface Visitor {
  variant: keyof Responsive<unknown>;
  phone: boolean;
}

export const VISITORS: Visitor[] = [
  { variant: 'desktop', phone: false },
  { variant: 'desktop', phone: true },
  { variant: 'mobile', phone: false },
  { variant: 'mobile', phone: true },
];
