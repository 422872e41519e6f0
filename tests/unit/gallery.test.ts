/** The real gallery over a real DOM. Checking a file and comparing pixels are stand-ins. */

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { check } from "../../extension/src/media/check.ts";
import { ownCopies } from "../../extension/src/media/entry.ts";
import { Gallery } from "../../extension/src/media/gallery.ts";
import { pixelMatchOf } from "../../extension/src/media/pixel-match.ts";
import { pass, taking, useFakeClock } from "./clock.ts";
import { failedFile, plainFile, signedFile } from "./results.ts";

vi.mock("../../extension/src/media/check.ts", () => ({ check: vi.fn() }));
vi.mock("../../extension/src/media/pixel-match.ts");
vi.mock("../../web/src/limits.json", async (original) => ({
  ...(await original()),
  PAGE_IMAGES: 10,
  UNSIGNED_IMAGES: 3,
}));

const CHECK_MS = 1_000;
const PAUSE_MS = 200;

let gallery: Gallery;
const changed = vi.fn();

const addressOf = (name: string) => `https://pictures.example/${name}`;

/** jsdom loads no pictures, so this does what a browser would. */
function load(image: HTMLImageElement, name: string, { side = 100, complete = true } = {}) {
  const facts = { currentSrc: addressOf(name), naturalWidth: side, naturalHeight: side, complete };
  for (const [key, value] of Object.entries(facts)) {
    Object.defineProperty(image, key, { value, configurable: true });
  }
  if (complete) image.dispatchEvent(new Event("load"));
  return image;
}

function add(name: string, options?: Parameters<typeof load>[2]) {
  return document.body.appendChild(load(new Image(), name, options));
}

const addMany = (count: number) => Array.from({ length: count }, (_, n) => add(`plain-${n}`));
const listed = () =>
  gallery.state().items.map(({ name, phase, pixelMatch }) => [name, phase?.kind, pixelMatch]);

async function watched() {
  gallery.watch(false);
  await pass(CHECK_MS);
}

useFakeClock();

beforeEach(() => {
  document.body.replaceChildren();
  vi.mocked(check).mockImplementation(async ({ url }, always, { ask }) => {
    await taking(CHECK_MS);
    if (url.includes("broken")) return failedFile();
    return url.includes("signed") || always ? signedFile({ askedHost: ask?.[0] }) : plainFile();
  });
  vi.mocked(pixelMatchOf).mockImplementation(async ({ title }) => title || "same");
  gallery = new Gallery(changed);
});

afterEach(() => gallery.stop());

test("pictures with provenance or a failure are listed, and others only counted", async () => {
  for (const name of ["signed", "plain", "broken"]) add(name);
  add("spacer", { side: 1 });
  gallery.watch(false);
  expect(gallery.state()).toMatchObject({ items: [], pending: 3, plain: 0 });
  await pass(CHECK_MS);
  expect(listed()).toEqual([
    ["signed", "result", "same"],
    ["broken", "error", "unknown"],
  ]);
  expect(gallery.state()).toMatchObject({ pending: 0, plain: 1, unsigned: [{ name: "plain" }] });
});

test("four are checked at once, and those past the page's limit count as unseen", async () => {
  addMany(12);
  gallery.watch(false);
  expect(check).toHaveBeenCalledTimes(4);
  await pass(CHECK_MS);
  expect(check).toHaveBeenCalledTimes(8);
  await pass(10 * CHECK_MS);
  expect(gallery.state()).toMatchObject({ plain: 10, pending: 0, unseen: 2 });
  expect(gallery.state().unsigned).toHaveLength(3);
});

test.each([
  ["same", "same", "same"],
  ["same", "unknown", "unknown"],
  ["same", "differs", "differs"],
  ["unknown", "differs", "differs"],
])("one address that is shown as %s and as %s is %s", async (one, other, verdict) => {
  [add("signed").title, add("signed").title] = [one, other];
  await watched();
  expect(check).toHaveBeenCalledTimes(1);
  expect(listed()).toEqual([["signed", "result", verdict]]);
});

test("a feed that keeps few pictures is checked past the limit", async () => {
  gallery.watch(false);
  for (let n = 0; n < 15; n++) {
    document.body.replaceChildren();
    add(`signed-${n}`);
    await pass(PAUSE_MS + CHECK_MS);
  }
  expect(listed()).toEqual([["signed-14", "result", "same"]]);
});

test("a passing failure is retried twice, and then waits for the reader", async () => {
  add("signed");
  for (let n = 0; n < 3; n++)
    vi.mocked(check).mockResolvedValueOnce({ ...failedFile(), mayPass: true });
  await watched();
  expect(gallery.state()).toMatchObject({ items: [], pending: 1 });
  await pass(60_000);
  expect(check).toHaveBeenCalledTimes(3);
  expect(listed()).toEqual([["signed", "error", "unknown"]]);
  gallery.checkById(gallery.state().items[0].id);
  await pass(CHECK_MS);
  expect(listed()).toEqual([["signed", "result", "same"]]);
  expect(vi.mocked(check).mock.calls.map(([, , , isRetry]) => isRetry)).toEqual([
    false,
    true,
    true,
    true,
  ]);
});

test("a picture that the page could not load is counted but not fetched, until a stop", async () => {
  add("refused", { side: 0 }).checkVisibility = () => true;
  add("counter", { side: 0 }).setAttribute("width", "1");
  await watched();
  expect(gallery.state().items).toMatchObject([{ name: "refused", isBroken: true }]);
  expect(check).not.toHaveBeenCalled();
  gallery.stop();
  expect(listed()).toEqual([]);
});

test("our own copy in a card does not speak for the page", async () => {
  add("signed");
  ownCopies.add(Object.assign(add("signed"), { title: "differs" }));
  await watched();
  expect(listed()).toEqual([["signed", "result", "same"]]);
});

test("a picture that loads again loses its match at once, and is compared anew", async () => {
  const image = add("signed");
  await watched();
  changed.mockClear();
  load(Object.assign(image, { title: "differs" }), "signed");
  expect(changed).toHaveBeenCalled();
  expect(listed()).toEqual([["signed", "result", "unknown"]]);
  await pass(PAUSE_MS);
  expect(listed()).toEqual([["signed", "result", "differs"]]);
  expect(check).toHaveBeenCalledTimes(1);
});

test("a comparison that ends after its picture has loaded again does not count", async () => {
  const image = add("signed");
  await watched();
  vi.mocked(pixelMatchOf).mockImplementationOnce(() => taking(50).then(() => "same"));
  load(image, "signed");
  await pass(PAUSE_MS);
  load(image, "signed");
  await pass(50);
  expect(listed()).toEqual([["signed", "result", "unknown"]]);
});

test("a verdict does not follow its element to another address", async () => {
  const image = add("signed");
  await watched();
  load(image, "plain");
  await pass(PAUSE_MS + CHECK_MS);
  expect(gallery.state()).toMatchObject({ items: [], plain: 1 });
});

test("pictures that come and go are followed after one pause", async () => {
  const first = add("signed-1");
  await watched();
  first.remove();
  add("signed-2");
  await pass(PAUSE_MS - 1);
  expect(check).toHaveBeenCalledTimes(1);
  await pass(1 + CHECK_MS);
  expect(listed()).toEqual([["signed-2", "result", "same"]]);
});

test.each([
  [false, "lazy"],
  [true, "eager"],
])("with eager %s, a lazy picture is %s, and unseen until it loads", async (isEager, loading) => {
  const image = add("signed", { complete: false });
  Object.assign(image, { loading: "lazy", decode: () => taking(1) });
  gallery.watch(isEager);
  expect([image.loading, gallery.state().unseen]).toEqual([loading, 1]);
  load(image, "signed");
  await pass(PAUSE_MS + CHECK_MS);
  expect(gallery.state()).toMatchObject({ unseen: 0, items: [{ name: "signed" }] });
});

test("a video is only offered, and checked once when the reader asks", async () => {
  document.body.innerHTML = `<video src="${addressOf("film")}"></video>`;
  await watched();
  expect(listed()).toEqual([["film", undefined, "unknown"]]);
  expect(check).not.toHaveBeenCalled();
  const [{ id }] = gallery.state().items;
  for (const asked of [id, id, "no such id"]) gallery.checkById(asked);
  expect(listed()).toEqual([["film", "checking", "unknown"]]);
  await pass(CHECK_MS);
  expect(listed()).toEqual([["film", "result", "unknown"]]);
  expect(check).toHaveBeenCalledTimes(1);
});

test("a picked picture stays listed, but without its match, once it has left the page", async () => {
  const element = add("plain");
  gallery.pick("picked", { url: element.currentSrc, kind: "image", element });
  await pass(CHECK_MS);
  expect(listed()).toEqual([["plain", "result", "same"]]);
  element.remove();
  gallery.watch(false);
  expect(listed()).toEqual([["plain", "result", "unknown"]]);
});

test("a picked file without an element has no match and no host", async () => {
  gallery.pick("picked", { url: "data:image/png,", kind: "image" });
  await pass(CHECK_MS);
  expect(gallery.state().items).toMatchObject([{ id: "picked", host: "", pixelMatch: "unknown" }]);
});

test("checking again passes over plain pictures, and replays a lookup without asking", async () => {
  add("signed");
  add("plain");
  await watched();
  gallery.checkById(gallery.state().items[0].id, ["keys.example"]);
  await pass(CHECK_MS);
  expect(vi.mocked(check).mock.lastCall[2].ask).toEqual(["keys.example"]);
  vi.mocked(check).mockClear();
  gallery.checkAgain();
  const { replies } = signedFile({ askedHost: "keys.example" });
  expect(vi.mocked(check).mock.calls.map(([{ url }, , lookups]) => [url, lookups])).toEqual([
    [addressOf("signed"), { replies }],
  ]);
});

test("after a stop, a late answer and a new picture change nothing", async () => {
  add("signed-1");
  gallery.watch(false);
  gallery.stop();
  load(add("signed-2"), "signed-2");
  await pass(10 * CHECK_MS);
  expect(gallery.state()).toMatchObject({ items: [], pending: 0 });
  expect(check).toHaveBeenCalledTimes(1);
});
