/**
 * Every string of the interface. The sentences inside a report come from the `wording` modules
 * of the Python package, so that the CLI and the browser say the same.
 */

const images = (count: number) => `${count.toLocaleString("en")} image${count === 1 ? "" : "s"}`;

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
      "A page can imitate this label. The aicpm button in the toolbar has the result to rely on.",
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
  },
  doubt: { altered_presentation: "In doubt", not_shown: "Not shown" },
  diff: { removed: "Removed: ", added: "Added: " },
  ofPage: (value: number) => `Attributed to AI: ${value.toFixed(1)}% of the whole page.`,
  readSigned: "Read the signed text",
  trust: {
    pinned: "Pinned key",
    self_asserted: "Self-asserted key",
    mismatch: "Not the pinned key",
    revoked: "Revoked key",
    expired: "Expired key",
  },
  mismatch: {
    before: "This page uses the name ",
    after: " with a key other than the pinned one. Someone else may be using that name.",
  },

  notListed: {
    before: "The domain ",
    after: " does not list the key on this page. Someone else may be using its name.",
  },
  vouched: "Listed by this domain",
  checkWith: (domain: string) => `Check with ${domain}`,
  checkWithHint: (domain: string) =>
    `Fetches the keys that ${domain} lists, and pins them. It is not told which page you are on.`,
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
  fingerprint: "Fingerprint",
  keyTrust: "Key trust",
  getLists: "Download the C2PA trust lists from raw.githubusercontent.com",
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

  popup: {
    nothing: "No provenance found",
    nothingDetail: "That says nothing about who or what wrote this page.",
    noText: "No signed text found",
    noAccess: "The extension cannot read this page.",
    switchedOff: "The extension is switched off for this site.",
    frame: "Embedded frame: ",
    runHere: "Check this site",
    options: "Keys and settings",
  },
  toolbar: { checking: "…", error: "ERR", alert: "!", verified: "✓", other: "i", frame: "[ ]" },

  access: {
    site: "The browser has not given aicpm access to this site.",
    sites: "The browser has not given aicpm access to all sites, so some are not checked.",
    files: "To check files on this computer, allow that on the browser’s page for this extension.",
    grant: "Allow access",
    lookups:
      "A lookup sends an id, a hash, a fingerprint or a page’s address to the host on its button. " +
      "Firefox needs your consent once. Then press that button again.",
    allowLookups: "Allow lookups",
  },

  welcome: {
    title: "aicpm is ready",
    intro: "Where a page has text that an AI provider signed, you will see it marked.",
    colours: {
      verified: "Signed, and unchanged since.",
      edited: "Changed after it was signed.",
      invalid: "Its signature fails.",
      unverifiable: "It could not be checked.",
    },
    sample: "Try it: change a word",
    images: "Images",
    imagesHelp:
      "The toolbar button checks a page’s images too. To confirm who signed one, such as Google " +
      "or OpenAI, it needs the official lists. Unmarked text or images can still be AI’s work.",
    downloading: "Downloading…",
    downloaded: "Downloaded. Signers on those lists are now trusted.",
  },

  signedView: {
    title: "The signed text",
    from: "From ",
    aFile: "a file",
    promise: ". These are the words that were checked, without that site’s styles or scripts.",
    doubt: "The page itself may show something else. ",
    signedAs: "Signed as ",
    editedFrom: "Edited from a text signed as ",
    gap: (length: number) =>
      `Unverified text, ${length.toLocaleString("en")} character${length === 1 ? "" : "s"}`,
    nothing: "No passage of this page is verified.",
    gone: "That page has been closed or left. Open this view again from the toolbar button.",
  },

  options: {
    title: "aicpm settings",
    keys: "Trusted keys",
    keysHelp:
      "Pin a key from the toolbar button while you are on a signed page, or import a trust store. " +
      "Revoking keeps a key and flags what it signed; removing forgets it.",
    noKeys: "No keys yet. Until you pin one, every key is shown as self-asserted.",
    kind: {
      provider: "AI provider",
      issuer: "Invoance issuer",
      "c2pa-signer": "C2PA signers",
      "c2pa-timestamp": "C2PA timestamps",
      authority: "#trstd authority",
      watermark: "Watermark key",
    } as Record<string, string>,
    revoked: "Revoked",
    validFrom: "Valid from",
    validUntil: "Valid until",
    keyId: "Id",
    revoke: "Revoke",
    remove: "Remove",
    import: "Import…",
    export: "Export",
    source: "Listed at",
    fetchedAt: "Last fetched",
    refresh: "Refresh from providers’ domains",
    refreshesDaily: "Do that once a day, for revocations and new keys",
    dailySwitched: (on: boolean) =>
      `Keys are refreshed ${on ? "once a day" : "only when you ask"}.`,
    done: {
      revoke: "Revoked.",
      remove: "Removed.",
      import: "Imported.",
      download: "Downloaded.",
      allow: "Allowed.",
      refresh: "Refreshed.",
    } as Record<string, string>,
    anchors: "C2PA trust anchors",
    anchorsHelp: "Content Credentials are trusted when their certificate leads to one of these.",
    noAnchors: "None yet.",
    importSigners: "Add signers’ PEM…",
    importTimestamps: "Add timestamps’ PEM…",
    download: "Download the official lists from raw.githubusercontent.com",
    images: "Images",
    allImages: "Check the images of every page, without opening the popup",
    allImagesHelp:
      "They come from the browser’s cache where a page may read them. Those of other sites are " +
      "fetched once more, without cookies.",
    imagesSwitched: (on: boolean) =>
      `Images are checked ${on ? "on every page" : "when you open the popup"}.`,
    resolverHelp:
      "A resolver can find the signed original of an image that has lost its credentials. It is " +
      "asked only when you press its button beside an image, and gets only a fingerprint.",
    resolverField: "Resolver’s address, or nothing",
    setResolver: "Save",
    resolverSet: (host: string) =>
      host ? `Images can be looked up at ${host}.` : "No resolver is set.",
    badResolver: "A resolver’s address must begin with https://.",
    authorities: "#trstd authorities",
    authoritiesHelp: "Only these can be asked about a site, and only when you choose to ask.",
    authorityField: "Authority’s domain",
    jwksField: "Its JWKS address",
    allow: "Allow",
    sites: "Sites where aicpm is off",
    noSites: "None.",
    siteField: "Site, such as example.com",
    addSite: "Switch off",
    removeSite: "Switch on",
    siteSwitched: (site: string, off: boolean) => `Switched ${off ? "off" : "on"} for ${site}.`,
    badSite: "That is not a site's name.",
  },

  image: {
    menu: "Check Content Credentials",
    title: "Content Credentials of an image",
    intro: "The result is about the image as shown here.",
    alt: "The image that was checked",
    gone: "Choose “Check Content Credentials” on the image again.",
  },

  media: {
    title: "Content Credentials",
    heading: "Images, video and audio",
    marks: { ai: "AI", credentials: "CR", resembles: "≈" },
    kinds: { image: "Image", video: "Video", audio: "Audio", pdf: "PDF" },
    offer: { image: "Check image", video: "Check video", audio: "Check audio", pdf: "Check PDF" },
    offerHint: (host: string) => (host ? `Fetches the whole file from ${host}.` : ""),
    tally: (plain: number, pending: number, unseen: number) =>
      [
        plain && `${images(plain)} without Content Credentials.`,
        pending && `Checking ${images(pending)}…`,
        unseen && `${images(unseen)} not checked yet.`,
      ]
        .filter(Boolean)
        .join(" "),
    unsigned: "No Content Credentials",
    scope: "Backgrounds and drawings made by scripts are not checked.",
    differs: "Not the picture that was checked",
    differsDetail:
      "The page shows another picture than its address gives now. What follows is about that file only.",
    uncompared:
      "This is about the file at that address. It could not be compared with what the page shows.",
    unreadable: (status: number) => `The file’s server answered ${status}.`,
    stream: "It is a stream, or is no longer at hand, so there is no file to check.",
    noAccess: "The extension cannot read a file at that kind of address.",
    interrupted: "The file did not reach the verifier whole. Try again.",
  },

  verifier: {
    title: "Check a file’s AI provenance",
    intro:
      "The check runs in this tab. Nothing is uploaded, and nothing in the file is run or loaded.",
    drop: "Drop a file here, or choose one, with its manifest or .ots proof if that is separate",
    paste: "Or paste HTML",
    check: "Verify",
    trust: "Use a trust store…",
    pasted: "Pasted HTML",
    trySample: "Try a sample",
    sample: "A sample, with one word changed after signing",
    text: "The text that was checked",
    aids: {
      title: "Find an original, or confirm a timestamp proof",
      help: "A server is asked only when you press its button, and gets a fingerprint or a block’s number.",
      catalogue: "Choose signed originals…",
      resolver: "Address of a C2PA soft-binding resolver",
      headers: "Use block headers that you trust…",
      esplora: "Address of an Esplora server that you trust",
      files: (count: number) => `${count.toLocaleString("en")} files`,
    },
  },
};

/** Apart from the rest, so that the embed's small loader can carry it alone. */
export const loaderBlocked =
  "Provenance check failed: aicpm-page.js is missing, or the Content Security Policy blocks it.";
