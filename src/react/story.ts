import {
  type ComponentPropsWithoutRef,
  createElement,
  type ReactElement,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import { type MountOptions, mount } from 'scrollstage';
import { INDEX_VERSION } from '../prepared/format.ts';
import { onProbe, PROBE_HANDLER, watchHydration } from './hydration.ts';

export interface StoryProps extends ComponentPropsWithoutRef<'div'> {
  /** The index that `scrollstage prepare` wrote, or its URL. Only the index itself gives the server's HTML a poster. */
  prepared?: MountOptions['prepared'];
  /** The other options of `mount()`. They are read when the story starts: change the `key` to start it anew. */
  options?: Omit<MountOptions, 'prepared' | 'filter'>;
}

/** A `<div>` that runs every scene inside it, whichever component renders it, and whenever. */
export function Story({ prepared, options, children, ...props }: StoryProps): ReactElement {
  const root = useRef<HTMLDivElement>(null);
  // A server component sends an equal index anew with each of its renders.
  const content = useMemo(() => JSON.stringify(prepared), [prepared]);

  useEffect(() => {
    if (!root.current) return;
    const life = new AbortController();
    const filter = watchHydration(() => story.refresh(), life.signal);
    const story = mount(root.current, { ...options, prepared, filter });
    return () => {
      life.abort();
      story.destroy();
    };
  }, [content]);

  const css = typeof prepared === 'object' && prepared?.version === INDEX_VERSION && prepared.css;
  return createElement(
    'div',
    { ...props, ref: root, [PROBE_HANDLER]: onProbe },
    // React 18 would escape the CSS, which holds no "<".
    css ? createElement('style', { nonce: props.nonce, dangerouslySetInnerHTML: { __html: css } }) : null,
    children,
  );
}
