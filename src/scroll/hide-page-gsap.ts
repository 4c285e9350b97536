import { hideGlobals } from './globals.ts';

export const showPageGsap = hideGlobals('gsap', 'gsapVersions');
