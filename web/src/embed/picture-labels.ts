/**
 * Draws the labels of a single-page site's pictures, outside all that a framework owns.
 * `aicpm embed --pictures --single-page` writes this script out with the site's list of pictures.
 */

import wording from "../../../verifier/aicpm/_publish/disclosure.json";
import rules from "../../../verifier/aicpm/_publish/picture_label.css";
import { tagFor } from "../language-choice.ts";
import type { Ai } from "../report.ts";

const [OURS, DISCLOSURE] = ["data-aicpm-picture", "ai-disclosure"];
const VALUES: Record<Ai, string> = { generated: "ai-autonomous", edited: "ai-assisted" };
const MOVES = "scroll resize load transitionend animationend";
const INSET = 12;

/** `pictures` is by path, relative to the script. */
export function drawLabels(script: string, pictures: Record<string, Ai>): void {
  const site = new URL(".", script).href;
  const host = document.createElement("aicpm-picture-labels");
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  root.adoptedStyleSheets = [sheet];
  let _frame = 0;

  /** A framework may give an element another picture, so our attribute is never taken as read. */
  function aiOf(picture: HTMLElement): Ai | undefined {
    const holder = picture.closest(`:is(img, video, picture, figure)[${DISCLOSURE}]`);
    const isOurs = holder?.getAttributeNames().join().includes(`${OURS},${DISCLOSURE}`);
    if (holder && !isOurs) {
      const stated = holder.getAttribute(DISCLOSURE)?.toLowerCase();
      return (["generated", "edited"] as const).find((ai) => VALUES[ai] === stated);
    }
    const ai = pictures[pathOf(picture, site)];
    if (ai && !holder) picture.setAttribute(OURS, "");
    if (ai) picture.setAttribute(DISCLOSURE, VALUES[ai]);
    else if (holder)
      for (const name of [OURS, DISCLOSURE, "aria-description"]) picture.removeAttribute(name);
    return ai;
  }

  function draw(): void {
    _frame = 0;
    if (!host.isConnected) document.documentElement.append(host);
    const labels = [...document.querySelectorAll<HTMLElement>("img, video[poster]")].flatMap(
      (picture) => {
        const ai = aiOf(picture);
        return ai && isShown(picture) ? [labelOn(picture, ai)] : [];
      },
    );
    root.replaceChildren(...labels);
  }

  const drawSoon = () => {
    _frame ||= requestAnimationFrame(draw);
  };
  const attributeFilter = ["src", "poster", "class", "style", "hidden", "open"];
  new MutationObserver(drawSoon).observe(document, {
    childList: true,
    subtree: true,
    attributeFilter,
  });
  for (const type of MOVES.split(" "))
    (type === "resize" ? window : document).addEventListener(type, drawSoon, true);
  drawSoon();
}

function pathOf(picture: HTMLElement, site: string): string {
  const { poster, currentSrc, src } = picture as HTMLVideoElement;
  const address = (poster || currentSrc || src).replace(/[?#].*/, "");
  try {
    return address.startsWith(site) ? decodeURIComponent(address.slice(site.length)) : "";
  } catch {
    return "";
  }
}

/** The browser says whether a pane or a slider has clipped the picture's corner. */
function isShown(picture: Element): boolean {
  if (!picture.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return false;
  const { left, top } = picture.getBoundingClientRect();
  const stack = document.elementsFromPoint(left + INSET, top + INSET);
  const isOutOfSight = !stack.length && left >= 0 && left < innerWidth;
  return isOutOfSight || stack.some((one) => one === picture || one === picture.parentElement);
}

function labelOn(picture: Element, ai: Ai): HTMLElement {
  const lang = tagFor([document.documentElement.lang]) as keyof typeof wording;
  const textContent = wording[lang][ai];
  const label = Object.assign(document.createElement("span"), { lang, textContent });
  const { left, top, width } = picture.getBoundingClientRect();
  label.className = "aicpm-picture-label";
  label.part.add(label.className);
  const inset = `${top + scrollY}px auto auto ${left + scrollX}px`;
  Object.assign(label.style, { position: "absolute", inset, margin: "6px", pointerEvents: "none" });
  label.style.maxWidth = `${width - INSET}px`;
  // The label stands far from its picture in the page, so a screen reader is told at the picture.
  label.ariaHidden = "true";
  picture.ariaDescription = textContent;
  return label;
}
