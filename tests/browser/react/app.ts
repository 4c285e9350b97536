// Pages for a server to render and the browser to hydrate. `gate` is a promise that holds back a part of each.
import { createElement as h, StrictMode, Suspense, use, useEffect, useRef, useState } from 'react';
import { Story, useScene } from '../../../src/react/index.ts';

const Late = ({ gate, children }) => use(gate) ?? children;
const late = (gate, child) => h(Suspense, { fallback: h('p', null, 'Wait') }, h(Late, { gate }, child));
const step = (id, props, ...children) =>
  h('div', { id, 'data-step': true, ...props }, h('h2', { 'data-reveal': true }, id), ...children);
const scene = (id, ...steps) =>
  h('section', { id, 'data-scene': 'model', 'data-src': '/watch.glb', 'data-shadow': 0 }, ...steps);
const blueStep = step('blue', { 'data-tint': 'Case: blue' });

function Lifter() {
  const ref = useRef(null);
  const handle = useScene(ref);
  useEffect(() => {
    const tween = handle?.timeline.to(handle.part('Lid').position, { y: 0.5 }, 0).recent();
    return () => void tween?.revert();
  }, [handle]);
  return h('output', { ref }, handle ? 'Lifting' : 'No scene');
}

function Toggled() {
  const [isOn, setOn] = useState(true);
  const button = h('button', { type: 'button', onClick: () => setOn(!isOn) }, 'Toggle');
  return scene('first', step('start'), step('end', {}, button, isOn && h(Lifter)));
}

const PAGES = {
  plain: () => scene('first', step('red')),
  'late-scene': (gate) => [scene('first', step('red')), late(gate, scene('late', blueStep))],
  'late-step': (gate) => scene('first', step('red'), late(gate, blueStep)),
  'inner-html': () =>
    h('div', {
      dangerouslySetInnerHTML: { __html: '<div id="first" data-scene="model" data-src="/watch.glb"></div>' },
    }),
  tween: () => h(Toggled),
};

export const appOf = (name, gate, prepared) =>
  h(StrictMode, null, h(Story, { prepared, className: 'story' }, ...[PAGES[name](gate)].flat()));
