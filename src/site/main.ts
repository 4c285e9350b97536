import { mount } from 'scrollstage';

mount();
