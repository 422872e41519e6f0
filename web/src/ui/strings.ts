/**
 * The strings of the badge and the label. The extension and the verifier page have their own, which
 * the embed does not download. A report's sentences come from Python's `wording` modules.
 */

export const strings = {
  language: "en",
  title: "AI provenance",
  checking: "Checking provenance…",
  offer: "Check AI provenance",
  downloading: "Downloading the verifier",
  failed: "Provenance check failed",
  failedDetail: "The check could not run, so nothing here is verified.",
  cannotStart: (cause: string) =>
    "The verifier could not start. Its files are missing or damaged, or a Content Security " +
    `Policy blocks them. (${cause})`,
  noWorker: "The worker did not load.",
  tooSlow: (seconds: number) => `Verifying took longer than the limit of ${seconds} seconds.`,
  tooLarge: (most: number) => `The file is over the limit of ${most.toLocaleString("en")} bytes.`,
  crashed: (cause: string) => `The verifier met an internal error. (${cause})`,
  trustUnreadable: (url: string) => `The trust store at ${url} could not be loaded.`,
  noContainer: (selector: string) => `No element matches data-container="${selector}".`,

  siteCheck: "site’s own check",
  checker: {
    site: "This is the site’s own check, and the site controls what it shows.",
    extension:
      "A page can imitate this card. The aicpm button in the toolbar has the result to rely on.",
  },
  close: "Close",
  dismiss: "Hide the badge",
  highlights: "Highlight passages",
  save: "Save report",

  shares: {
    article: "Share of the article",
    main: "Share of the main text",
    body: "Share of the page",
  },
  unattributed: "Unattributed",
  percent: (value: number) => `${value.toFixed(1)}%`,
  state: {
    verified: "Verified",
    edited: "Edited",
    invalid: "Invalid",
    unverifiable: "Unverifiable",
    labelled: "Labelled",
  },
  doubt: {
    altered_presentation: "In doubt",
    not_shown: "Not shown",
    not_judged: "Signed",
    adapted: "Adapted",
    not_loaded: "Not loaded",
  },
  diff: { removed: "Removed: ", added: "Added: " },
  ofPage: (value: number) => `Attributed to AI: ${value.toFixed(1)}% of the whole page.`,
  readItBeside: "Signed. Read it in the extension’s side panel.",
  readSigned: "Read the signed text",
  copy: {
    verb: "Copy with provenance",
    hint: "Copies your selection, or else all signed text, so that its signature survives pasting.",
    waiting: "Copying…",
    done: (count: number) =>
      count
        ? `Copied, with the ${count === 1 ? "signature of 1 passage" : `signatures of ${count} passages`}.`
        : "Copied, but with no signature: no verified passage was selected whole.",
    nothing: "There is no text to copy.",
    refused: "The browser refused access to the clipboard. Try again.",
  },
  trust: {
    pinned: "Trusted key",
    self_asserted: "Signer not confirmed",
    mismatch: "Not the trusted key",
    revoked: "Revoked key",
    expired: "Expired key",
  },
  mismatch: {
    before: "This page uses the name ",
    after: " with a key other than the one that you trust. Someone else may be using that name.",
  },

  notListed: {
    before: "The domain ",
    after: " does not list the key on this page. Someone else may be using its name.",
  },
  vouched: "Listed by this domain",
  checkWith: (domain: string) => `Check with ${domain}`,
  checkWithHint: (domain: string) =>
    `Fetches the keys that ${domain} lists, and trusts them from now on. It is not told which page you are on.`,
  asking: (domain: string) => `Asking ${domain}…`,
  notVouched: (domain: string, cause: string) => `${domain} did not vouch for this key. (${cause})`,

  providers: "Providers",
  passages: "Passages",
  showMore: (count: number) => `Show more (${count.toLocaleString("en")} left)`,
  typeset: "typeset",
  notLocated: "Not found in the text",
  reveal: "Show in page",
  provider: "Provider",
  model: "Model",
  time: "Time",
  claimed: " (the page’s claim)",
  keyTrust: "Key",
  details: "Details",
  fingerprints: "Fingerprints of the keys",
  lists: {
    verb: "Download the trust lists from raw.githubusercontent.com",
    hint: "They name the approved signers, so that we can confirm who signed. Nothing is sent.",
    waiting: "Downloading…",
    failed: (cause: string) => `The lists could not be downloaded. (${cause})`,
  },
  history: "History",
  proves: "What this proves",
  provesNothing: "Nothing. No signature was confirmed.",
  doesNotProve: "What this does not prove",

  ask: (hosts: string[]) => `Ask ${hosts.join(" and ")}`,
  askAgain: (hosts: string[]) => `Ask ${hosts.join(" and ")} again`,
  askHint: "Sends an id, a hash or this page’s address, but no cookies and no content.",

  pin: "Pin this key…",
  pinAdvice:
    "Pin it only if the provider publishes this same fingerprint somewhere you already trust.",
  pinConfirm: "It matches, pin it",
  cancel: "Cancel",
};

/** Apart from the rest, so that the embed's small loader can carry it alone. */
export const siteUpdated = "This site has updated its checker. Load the page again.";

export const loaderBlocked =
  "Provenance check failed: aicpm-page.js is missing, or the Content Security Policy blocks it.";
