// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("options.title", "aicpm settings");
export const keys = () => say("options.keys", "Trusted keys");
export const keysHelp = () => say("options.keys_help", "Pin a key from the toolbar button while you are on a signed page, or import a trust store. Revoking keeps a key and flags what it signed; removing forgets it.");
export const noKeys = () => say("options.no_keys", "No keys yet. Until you pin one, no signer of text is confirmed.");
export const kind = (variant: "provider" | "issuer" | "c2pa-signer" | "identity-anchor" | "identity-issuer" | "c2pa-timestamp" | "authority" | "watermark") => say(`options.kind.${variant}`, {
  "provider": "AI provider",
  "issuer": "Invoance issuer",
  "c2pa-signer": "C2PA signers",
  "identity-anchor": "Identity certificate",
  "identity-issuer": "Identity issuer",
  "c2pa-timestamp": "C2PA timestamps",
  "authority": "#trstd authority",
  "watermark": "Watermark key",
}[variant]);
export const revoked = () => say("options.revoked", "Revoked");
export const validFrom = () => say("options.valid_from", "Valid from");
export const validUntil = () => say("options.valid_until", "Valid until");
export const keyId = () => say("options.key_id", "Id");
export const fingerprint = () => say("options.fingerprint", "Fingerprint");
export const action = (variant: "revoke" | "remove") => say(`options.action.${variant}`, {
  "revoke": "Revoke",
  "remove": "Remove",
}[variant]);
export const actionOn = (variant: "revoke" | "remove", values: { id: string; name: string }) => say(`options.action_on.${variant}`, {
  "revoke": "Revoke {name} {id}",
  "remove": "Remove {name} {id}",
}[variant], values);
export const importStore = () => say("options.import_store", "Import…");
export const exportStore = () => say("options.export_store", "Export");
export const source = () => say("options.source", "Listed at");
export const fetchedAt = () => say("options.fetched_at", "Last fetched");
export const refresh = () => say("options.refresh", "Refresh from providers’ domains");
export const refreshesDaily = () => say("options.refreshes_daily", "Do that once a day, for revocations and new keys");
export const dailySwitched = (variant: "on" | "off") => say(`options.daily_switched.${variant}`, {
  "on": "Keys are refreshed once a day.",
  "off": "Keys are refreshed only when you ask.",
}[variant]);
export const done = (variant: "revoke" | "remove" | "import" | "issuer" | "download" | "allow" | "refresh") => say(`options.done.${variant}`, {
  "revoke": "Revoked.",
  "remove": "Removed.",
  "import": "Imported.",
  "issuer": "That issuer is now trusted.",
  "download": "Downloaded.",
  "allow": "Allowed.",
  "refresh": "Refreshed.",
}[variant]);
export const anchors = () => say("options.anchors", "C2PA trust anchors");
export const anchorsHelp = () => say("options.anchors_help", "Content Credentials are trusted when their certificate leads to one of these.");
export const noAnchors = () => say("options.no_anchors", "None yet.");
export const certificates = (values: { count: number }) => say("options.certificates", ["{count:,} certificate", "{count:,} certificates"], values);
export const packed = (values: { day: string }) => say("options.packed", "The lists of {day} came with this package, and are used until you download newer ones.", values);
export const importSigners = () => say("options.import_signers", "Add signers’ PEM…");
export const importTimestamps = () => say("options.import_timestamps", "Add timestamps’ PEM…");
export const identities = () => say("options.identities", "People and organisations");
export const identitiesHelp = () => say("options.identities_help", "A picture can also name who made it. That name is confirmed when one of these vouches for it. A picture’s details show its issuer.");
export const issuerField = () => say("options.issuer_field", "Issuer, such as did:web:id.example");
export const trustIssuer = () => say("options.trust_issuer", "Fetch its keys and trust it");
export const importIssuer = () => say("options.import_issuer", "Add a DID document…");
export const importIdentities = () => say("options.import_identities", "Add identities’ PEM…");
export const download = () => say("options.download", "Download the official and legacy lists from raw.githubusercontent.com, and news publishers from trust.iptc.org");
export const images = () => say("options.images", "Pictures");
export const allImages = () => say("options.all_images", "Check the pictures of every page, without opening the popup");
export const allImagesHelp = () => say("options.all_images_help", "Pictures come from the browser’s cache where a page may read them. Those of other sites are fetched once more, without cookies.");
export const imagesSwitched = (variant: "on" | "off") => say(`options.images_switched.${variant}`, {
  "on": "Pictures are checked on every page.",
  "off": "Pictures are checked when you open the popup.",
}[variant]);
export const resolverHelp = () => say("options.resolver_help", "A resolver can find the signed original of an image that has lost its credentials. It is asked only when you press its button beside an image, and gets only a fingerprint.");
export const resolverField = () => say("options.resolver_field", "Resolver’s address, or nothing");
export const setResolver = () => say("options.set_resolver", "Save");
export const resolverSet = (values: { host: string }) => say("options.resolver_set", "Images can be looked up at {host}.", values);
export const noResolver = () => say("options.no_resolver", "No resolver is set.");
export const badResolver = () => say("options.bad_resolver", "A resolver’s address must begin with https://.");
export const authorities = () => say("options.authorities", "#trstd authorities");
export const authoritiesHelp = () => say("options.authorities_help", "Only these can be asked about a site, and only when you choose to ask.");
export const authorityField = () => say("options.authority_field", "Authority’s domain");
export const jwksField = () => say("options.jwks_field", "Its JWKS address");
export const allow = () => say("options.allow", "Allow");
export const sites = () => say("options.sites", "Sites where aicpm is off");
export const noSites = () => say("options.no_sites", "None.");
export const siteField = () => say("options.site_field", "Site, such as example.com");
export const addSite = () => say("options.add_site", "Switch off");
export const removeSite = () => say("options.remove_site", "Switch on");
export const removeSiteNamed = (values: { site: string }) => say("options.remove_site_named", "Switch on {site}", values);
export const siteSwitched = (variant: "on" | "off", values: { site: string }) => say(`options.site_switched.${variant}`, {
  "on": "Switched on for {site}.",
  "off": "Switched off for {site}.",
}[variant], values);
export const badSite = () => say("options.bad_site", "That is not a site's name.");
export const undo = () => say("options.undo", "Undo");
export const undone = () => say("options.undone", "Undone.");
export const cannotUndo = () => say("options.cannot_undo", "That cannot be undone any more, because the keys have changed since.");
export const notImported = (values: { cause: string; name: string }) => say("options.not_imported", "“{name}” was not imported: {cause}.", values);
