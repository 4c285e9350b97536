import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import Lenis from 'lenis';
import { ORBITS } from '../story.ts';

gsap.registerPlugin(ScrollTrigger);
const lenis = new Lenis();
lenis.on('scroll', ScrollTrigger.update);
gsap.ticker.add((seconds) => lenis.raf(seconds * 1000));
gsap.ticker.lagSmoothing(0);

/** Scrubs an orbit, in radians, through a section's steps. */
export function scrubOrbit(section, onUpdate) {
  const [first, ...rest] = ORBITS.map((angles) => angles.map((angle) => (angle * Math.PI) / 180));
  const orbit = { azimuth: first[0], polar: first[1] };
  const timeline = gsap.timeline({
    scrollTrigger: { trigger: section, start: 'top top', end: 'bottom bottom', scrub: true },
    onUpdate: () => onUpdate(orbit),
  });
  for (const [azimuth, polar] of rest) timeline.to(orbit, { azimuth, polar, ease: 'power1.inOut' });
  return orbit;
}

/** Every peer loads a scene only when it comes within a screen of the viewport. */
export function whenNear(section, start) {
  ScrollTrigger.create({ trigger: section, start: 'top 200%', once: true, onEnter: start });
}

/** What the optimised models need of a peer is built in only for the run that uses them. */
export const COMPRESSED = import.meta.env.MODE === 'compressed';
