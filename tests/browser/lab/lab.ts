import { mount } from 'scrollstage';

Object.assign(window, { mount });
