/** Shows in the masthead how far the visitor has read, and which chapter this is. */
export function followChapters(): void {
  const masthead = document.querySelector<HTMLElement>('.masthead');
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.masthead nav a')];
  let starts: number[] = [];
  let length = 1;
  let marked: HTMLAnchorElement | undefined;

  function show() {
    // Asking for it after the style has changed would make the browser lay the page out.
    const scroll = scrollY;
    masthead?.style.setProperty('--read', (scroll / length).toFixed(4));
    let current = -1;
    while ((starts[current + 1] ?? Infinity) <= scroll) current++;
    if (links[current] === marked) return;
    marked?.removeAttribute('aria-current');
    marked = links[current];
    marked?.setAttribute('aria-current', 'location');
  }

  new ResizeObserver(() => {
    const topOf = ({ hash }: HTMLAnchorElement) =>
      document.querySelector(hash)?.getBoundingClientRect().top ?? Infinity;
    starts = links.map((link) => topOf(link) + scrollY - innerHeight / 2);
    length = document.documentElement.scrollHeight - innerHeight;
    show();
  }).observe(document.body);
  addEventListener('scroll', show, { passive: true });
}
