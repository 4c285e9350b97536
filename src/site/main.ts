import { mount } from 'scrollstage';
import { followChapters } from './chapters.ts';

mount();
followChapters();
