/// <reference types="gsap" preserve="true" />
// As it loads, ScrollTrigger joins the GSAP of a page's script tag, and takes the place of that one's ScrollTrigger.
// So the page's is hidden while ours loads. Import GSAP from here alone.
import './hide-page-gsap.ts';
import { gsap as core } from 'gsap/gsap-core';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import { showPageGsap } from './hide-page-gsap.ts';

showPageGsap();
const gsap = core as typeof globalThis.gsap;
// The CSS plugin is fetched only when it is needed: see `css-plugin.ts`. This is all that ScrollTrigger asks of it.
gsap.utils.checkPrefix ??= (property) => property;

export { gsap, ScrollTrigger };
