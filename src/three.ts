// `scrollstage/three`: the copy of three.js that the library draws with, whichever other one a project has.
export * from 'three';
