/** The strings that only the extension shows, together with those of the label. */

import { strings as common } from "../../web/src/ui/strings.ts";
import type { Tally } from "./media/tally.ts";

const number = (count: number) => count.toLocaleString("en");
const pictures = (count: number) => `${number(count)} picture${count === 1 ? "" : "s"}`;

function picturesHeadline({ checked, generated, edited, alarms }: Tally): string {
  const count = generated + edited;
  const made = `${!edited ? "made" : generated ? "made or edited" : "edited"} with AI`;
  const some = (part: number) =>
    checked === 1 ? "The picture" : `${number(part)} of ${pictures(checked)}`;
  if (count)
    return `${some(count)} ${count === 1 ? "says that it was" : "say that they were"} ${made}`;
  if (alarms) return `${some(alarms)} ${alarms === 1 ? "has" : "have"} a warning`;
  return "No picture says that it was made with AI";
}

function picturesDetail({ generated, edited, confirmed, alarms }: Tally): string {
  return [
    alarms && generated + edited && `There is a warning on ${pictures(alarms)}.`,
    confirmed && `A signature confirms it for ${pictures(confirmed)}.`,
    "A picture that says nothing can still be AI’s work.",
  ]
    .filter(Boolean)
    .join(" ");
}

export const strings = {
  ...common,
  fingerprint: "Fingerprint",
  pictures: { headline: picturesHeadline, detail: picturesDetail },

  popup: {
    nothing: "No provenance found",
    nothingDetail: "That says nothing about who or what wrote this page.",
    noText: "The text has no signature or AI label",
    noAccess: "The extension cannot read this page.",
    switchedOff: "The extension is switched off for this site.",
    frame: "Embedded frame: ",
    runHere: "Check this site",
    options: "Keys and settings",
  },
  toolbar: {
    checking: "…",
    error: "ERR",
    alert: "!",
    verified: "✓",
    other: "i",
    ai: "AI",
    frame: "[ ]",
  },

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
    intro: "aicpm shows which text and pictures say that AI made them, and who vouches for that.",
    pictures: "Pictures",
    picturesHelp:
      "Press the aicpm button in the toolbar, and each picture that says how it was made gets a " +
      "mark. Click a mark to read more. A picture without one can still be AI’s work.",
    marks: {
      confirmed: "Made with AI. A signer that we know confirms it.",
      signed: "Edited with AI, says its signature. We cannot confirm who signed.",
      labelled: "Labelled as made with AI. Anyone can add or remove a label.",
      changed: "Changed or forged after it was signed.",
    },
    automatic: "Check the pictures of every page automatically",
    text: "Text",
    colours: {
      verified: "Signed by an AI provider, and unchanged since.",
      edited: "Changed after it was signed.",
      invalid: "Its signature fails.",
      unverifiable: "It could not be checked.",
      labelled: "The page says that AI wrote it. Nobody signed that.",
    },
    sample: "Try it: change a word",
    downloaded: "Downloaded. Signers on those lists are now confirmed.",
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
    attributedTo: ", and attributed by the page to ",
    onThePage: {
      altered_presentation: "Shown otherwise on the page",
      not_shown: "Out of sight on the page",
      not_judged: "Layout not judged",
    },
    notSigned: "Line breaks, indentation, links, list numbers and table columns are not signed.",
    inATab: "Open in a tab",
    nothingHere: "This page has no signed text.",
    nothing: "No passage of this page is verified.",
    gone: "That page has been closed or left. Open this view again from the toolbar button.",
  },

  options: {
    title: "aicpm settings",
    keys: "Trusted keys",
    keysHelp:
      "Pin a key from the toolbar button while you are on a signed page, or import a trust store. " +
      "Revoking keeps a key and flags what it signed; removing forgets it.",
    noKeys: "No keys yet. Until you pin one, no signer of text is confirmed.",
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
    certificates: (count: number) => `${number(count)} certificate${count === 1 ? "" : "s"}`,
    packed: (day: string) =>
      `The lists of ${day} came with this package, and are used until you download newer ones.`,
    importSigners: "Add signers’ PEM…",
    importTimestamps: "Add timestamps’ PEM…",
    download: "Download the official and legacy lists from raw.githubusercontent.com",
    images: "Pictures",
    allImages: "Check the pictures of every page, without opening the popup",
    allImagesHelp:
      "Pictures come from the browser’s cache where a page may read them. Those of other sites are " +
      "fetched once more, without cookies.",
    imagesSwitched: (on: boolean) =>
      `Pictures are checked ${on ? "on every page" : "when you open the popup"}.`,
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
    menu: "Check this picture’s origin",
    title: "Where this picture came from",
    intro: "The result is about the picture as shown here.",
    alt: "The picture that was checked",
    gone: "Choose “Check this picture’s origin” on the picture again.",
  },

  media: {
    title: "Marks on pictures",
    heading: "Pictures, video and audio",
    marks: {
      generated: "AI",
      edited: "AI edit",
      signed: "Signed",
      changed: "Warning",
      possibly: "AI?",
      resembles: "≈",
    },
    kinds: { image: "Picture", video: "Video", audio: "Audio", pdf: "PDF" },
    offer: { image: "Check image", video: "Check video", audio: "Check audio", pdf: "Check PDF" },
    offerHint: (host: string) => (host ? `Fetches the whole file from ${host}.` : ""),
    tally: (plain: number, pending: number, unseen: number) =>
      [
        plain && `${pictures(plain)} without a signature or AI label.`,
        pending && `Checking ${pictures(pending)}…`,
        unseen && `${pictures(unseen)} not checked yet.`,
      ]
        .filter(Boolean)
        .join(" "),
    unsigned: "No signature or AI label",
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
};
