/** Shows in the masthead how far the visitor has read, and which chapter this is. */
export function followChapters(): void {
  const masthead = document.querySelector<HTMLElement>('.masthead');
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.masthead nav a')];
  let starts: number[] = [];
  let length = 1;

  function show() {
    masthead?.style.setProperty('--read', `${scrollY / length}`);
    const current = starts.findLastIndex((start) => start <= scrollY);
    links.forEach((link, index) => {
      link.ariaCurrent = index === current ? 'location' : null;
    });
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
