'use client';

export type { StoryAttributes } from './attributes.ts';
export { Story, type StoryProps } from './story.ts';
export { useScene } from './use-scene.ts';
