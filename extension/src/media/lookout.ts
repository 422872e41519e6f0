/** Tells which pictures have been in view at a large size. */

const LARGE = { width: 200, height: 120 };

export class Lookout {
  readonly #seen = new WeakSet<Element>();
  readonly #changed: () => void;
  #observer: IntersectionObserver | undefined;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** It looks out for an element from the first time that it is asked. */
  hasSeen(element: Element): boolean {
    if (this.#seen.has(element)) return true;
    this.#observer ??= new IntersectionObserver((changes) => this.#note(changes));
    this.#observer.observe(element);
    return false;
  }

  #note(changes: IntersectionObserverEntry[]): void {
    const seen = changes.filter(
      ({ isIntersecting, boundingClientRect: { width, height } }) =>
        isIntersecting && width >= LARGE.width && height >= LARGE.height,
    );
    for (const { target } of seen) {
      this.#seen.add(target);
      this.#observer?.unobserve(target);
    }
    if (seen.length) this.#changed();
  }
}
