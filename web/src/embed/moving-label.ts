/** The visible label on a single-page site. In a shadow root, it is no node that a framework owns. */

export interface LabelWords {
  text: string;
  lang: string;
}

const HOSTS = "article, body, div, header, main, section";

export class MovingLabel {
  words: LabelWords | undefined;
  readonly #button = Object.assign(document.createElement("input"), { type: "button" });
  readonly #line = document.createElement("div");
  readonly #roots = new WeakMap<Element, ShadowRoot>();
  #hasBeenPlaced = false;

  constructor() {
    this.#button.className = "aicpm-label";
    this.#button.part.add("aicpm-label");
    this.#line.append(this.#button);
  }

  update(): void {
    const root = this.words && this.#rootByTheHeadline();
    this.#hasBeenPlaced ||= Boolean(root);
    // The one for readers without scripts has been served with the page.
    if (this.#hasBeenPlaced) document.querySelector("body > .aicpm-disclosure")?.remove();
    if (!root || !this.words) {
      this.#line.remove();
      return;
    }
    if (this.#button.value !== this.words.text) this.#button.value = this.words.text;
    if (this.#line.lang !== this.words.lang) this.#line.lang = this.words.lang;
    if (this.#line.parentNode !== root) root.prepend(this.#line);
  }

  #rootByTheHeadline(): ShadowRoot | undefined {
    const headline =
      document.querySelector(":is(article, main) h1") ?? document.querySelector("h1");
    const host =
      headline?.parentElement?.closest(HOSTS) ??
      document.querySelector("article, main") ??
      document.body;
    if (!this.#roots.has(host) && !host.shadowRoot) {
      const root = host.attachShadow({ mode: "open" });
      root.append(document.createElement("slot"));
      this.#roots.set(host, root);
    }
    return this.#roots.get(host);
  }
}
