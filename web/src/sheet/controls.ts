/** Filters and sorts a contact sheet. `_sheet/` in the Python package writes its markup. */

type Test = (tile: DOMStringMap) => boolean;

const FEW_TILES = 2;
const GROUPS = ["confirmed", "signed", "unsigned", "broken", "not_checked", "other", "nothing"];
const SHOWS: Record<string, Test> = {
  all: () => true,
  ai: ({ group }) => ["confirmed", "signed", "unsigned"].includes(group ?? ""),
  alarm: ({ alarm }) => alarm !== undefined,
  failed: ({ failed }) => failed !== undefined,
};

const textOf = (tile: Element, part: string) => tile.querySelector(part)?.textContent ?? "";

/** What each order sorts by. A tile without it comes last. */
const ORDERS: Record<string, [key: (tile: HTMLElement) => string, direction: number]> = {
  name: [(tile) => textOf(tile, ".name"), 1],
  answer: [
    ({ dataset }) => `${"alarm" in dataset ? 0 : 1}${GROUPS.indexOf(dataset.group ?? "")}`,
    1,
  ],
  signer: [({ dataset }) => dataset.signer ?? "", 1],
  time: [({ dataset }) => dataset.time ?? "", -1],
};

/** Returns a function to call when tiles have come or changed. */
export function addControls(sheet: Element): () => void {
  const part = <Kind extends HTMLElement>(selector: string) =>
    sheet.querySelector(selector) as Kind;
  const [grid, showing] = [part(".tiles"), part(".showing")];
  const [search, order] = [
    part<HTMLInputElement>("[type=search]"),
    part<HTMLSelectElement>("select"),
  ];
  const filters = [...sheet.querySelectorAll<HTMLInputElement>(".filters input")];
  const tiles = () => [...grid.children] as HTMLDetailsElement[];
  const locale = `${document.documentElement.lang || "en"}-u-nu-latn`;
  const byText = new Intl.Collator(locale, { numeric: true });
  const words = new WeakMap<Element, string>();

  const wordsOf = (tile: Element) => {
    const face = tile.firstElementChild as Element;
    if (!words.has(face)) words.set(face, searchable(tile));
    return words.get(face) ?? "";
  };

  function filter(): void {
    const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const all = tiles();
    const found = all.filter((tile) => terms.every((term) => wordsOf(tile).includes(term)));
    let [shown, chosen] = [found, ""];
    for (const input of filters) {
      const test = SHOWS[input.value] ?? (({ group }) => group === input.value);
      const passing = found.filter(({ dataset }) => test(dataset));
      const label = input.parentElement as HTMLElement;
      (label.lastElementChild as Element).textContent = passing.length.toLocaleString(locale);
      label.hidden = !input.checked && !all.some(({ dataset }) => test(dataset));
      if (input.checked)
        [shown, chosen] = [passing, label.childNodes[1]?.textContent?.trim() ?? ""];
    }
    const visible = new Set(shown);
    for (const tile of all) tile.toggleAttribute("hidden", !visible.has(tile));
    showing.textContent =
      shown.length === all.length
        ? ""
        : (showing.dataset.words ?? "")
            .replace("{shown}", shown.length.toLocaleString(locale))
            .replace("{total}", all.length.toLocaleString(locale))
            .replace("{choice}", () => [chosen, ...terms].join(", "));
  }

  function sort(): void {
    const [keyOf, direction] = ORDERS[order.value] ?? [() => "", 1];
    const keyed = tiles().map((tile) => ({ tile, key: keyOf(tile) }));
    keyed.sort((a, b) => +!a.key - +!b.key || direction * byText.compare(a.key, b.key));
    const sorted = keyed.map(({ tile }) => tile);
    if (tiles().some((tile, at) => tile !== sorted[at]))
      for (const tile of sorted) grid.append(tile);
  }

  for (const control of [search, ...filters]) control.addEventListener("input", filter);
  order.addEventListener("change", sort);
  return () => {
    const isFew = grid.children.length <= FEW_TILES;
    part(".controls").hidden = isFew;
    if (isFew) for (const tile of tiles()) tile.open = true;
    if (order.selectedIndex) sort(); // they come in order, and moving thousands takes a moment
    filter();
  };
}

/** The face and the facts, but not the standing sentences that every tile has. */
function searchable(tile: Element): string {
  const parts = tile.querySelectorAll(":scope > summary, dd, .timeline strong");
  return Array.from(parts, ({ textContent }) => textContent)
    .join(" ")
    .toLowerCase();
}
