/** Where a picture's card goes, and the order of the marks. */

const GAP = 8;
const CARD = { widest: 400, narrowest: 280, lowest: 240 };

/** For sorting pictures as the page has them. Those in one shadow tree stand where its host does. */
export function inPageOrder(one: Element, other: Element): number {
  const isSameTree = one.getRootNode() === other.getRootNode();
  const [first, second] = isSameTree ? [one, other] : [outermostHost(one), outermostHost(other)];
  if (first === second) return 0;
  return first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

function outermostHost(element: Element): Element {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? outermostHost(root.host) : element;
}

/** Beside the picture if there is room, or else above or below it. It then scrolls with the page. */
export function placeCard(card: HTMLElement, picture: Element | undefined): void {
  card.style.cssText = "";
  // Its style sheet puts it in a corner. A low frame has no room for it beside the picture.
  if (!picture || innerHeight < 1.5 * CARD.lowest) return;
  const box = picture.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const [left, right] = [box.left - 2 * GAP, clientWidth - box.right - 2 * GAP];
  const [above, below] = [box.top - 2 * GAP, innerHeight - box.bottom - 2 * GAP];
  const isBeside = Math.max(left, right) >= CARD.narrowest;
  const isAbove = above > below && above >= CARD.lowest;
  const width = Math.min(CARD.widest, isBeside ? Math.max(left, right) : clientWidth - 2 * GAP);
  const room = isBeside ? innerHeight - 2 * GAP : Math.max(isAbove ? above : below, CARD.lowest);
  Object.assign(card.style, {
    position: "absolute",
    right: "auto",
    width: `${width}px`,
    maxHeight: `${room}px`,
  });

  const height = card.offsetHeight;
  const within = (start: number, size: number, end: number) =>
    Math.max(GAP, Math.min(start, end - size - GAP));
  const [x, y] = isBeside
    ? [
        right >= left || right >= CARD.widest ? box.right + GAP : box.left - GAP - width,
        within(box.top, height, innerHeight),
      ]
    : [within(box.left, width, clientWidth), isAbove ? box.top - GAP - height : box.bottom + GAP];
  Object.assign(card.style, { left: `${x + scrollX}px`, top: `${y + scrollY}px` });
  // Opening its details must not make it grow over the picture, or out of the window.
  if (isBeside || isAbove) card.style.maxHeight = `${isBeside ? innerHeight - y - GAP : height}px`;
  card.scrollIntoView({ block: "nearest", behavior: "instant" });
  // A picture that fills the window and does not scroll leaves no other place.
  if (card.getBoundingClientRect().top > innerHeight - CARD.lowest / 2) card.style.cssText = "";
}
