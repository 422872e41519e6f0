// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("media.title", "Marks on pictures");
export const heading = () => say("media.heading", "Pictures, video and audio");
export const marks = (variant: "generated" | "edited" | "signed" | "changed" | "possibly" | "resembles") => say(`media.marks.${variant}`, {
  "generated": "AI",
  "edited": "AI edit",
  "signed": "Signed",
  "changed": "Warning",
  "possibly": "AI?",
  "resembles": "≈",
}[variant]);
export const markName = (values: { headline: string; mark: string; picture: string }) => say("media.mark_name", "{mark}, {picture}: {headline}", values);
export const kinds = (variant: "image" | "video" | "audio" | "pdf") => say(`media.kinds.${variant}`, {
  "image": "Picture",
  "video": "Video",
  "audio": "Audio",
  "pdf": "PDF",
}[variant]);
export const offer = (variant: "image" | "video" | "audio" | "pdf") => say(`media.offer.${variant}`, {
  "image": "Check image",
  "video": "Check video",
  "audio": "Check audio",
  "pdf": "Check PDF",
}[variant]);
export const offerHint = (values: { host: string }) => say("media.offer_hint", "Fetches the whole file from {host}.", values);
export const tally = (variant: "plain" | "pending" | "unseen", values: { count: number }) => say(`media.tally.${variant}`, {
  "plain": ["{count:,} picture without a signature or AI label.", "{count:,} pictures without a signature or AI label."],
  "pending": ["Checking {count:,} picture…", "Checking {count:,} pictures…"],
  "unseen": ["{count:,} picture not checked yet.", "{count:,} pictures not checked yet."],
}[variant], values);
export const unsigned = () => say("media.unsigned", "No signature or AI label");
export const unreadFrames = (values: { count: number }) => say("media.unread_frames", ["{count:,} embedded frame has not loaded, so its pictures are not counted.", "{count:,} embedded frames have not loaded, so their pictures are not counted."], values);
export const retry = () => say("media.retry", "Try again");
export const scope = () => say("media.scope", "Small backgrounds and drawings made by scripts are not checked.");
export const differs = () => say("media.differs", "Not the picture that was checked");
export const differsDetail = () => say("media.differs_detail", "The page shows another picture than its address gives now. What follows is about that file only.");
export const uncompared = () => say("media.uncompared", "This is about the file at that address. It could not be compared with what the page shows.");
export const unreadable = (values: { status: string }) => say("media.unreadable", "The file’s server answered {status}.", values);
export const stream = () => say("media.stream", "It is a stream, or is no longer at hand, so there is no file to check.");
export const unreachable = () => say("media.unreachable", "The file’s server could not be reached.");
export const tooSlow = () => say("media.too_slow", "The file’s server took too long to answer.");
export const tooLarge = () => say("media.too_large", "The file is too large to check.");
export const broken = () => say("media.broken", "The page itself could not load this picture.");
export const notRun = (values: { cause: string }) => say("media.not_run", "The check could not run: {cause}.", values);
export const cutShort = () => say("media.cut_short", "The file is cut short.");
export const originalUnread = (values: { address: string; reason: string }) => say("media.original_unread", "Its original, {address}, could not be checked. {reason}", values);
export const elsewhere = (values: { count: number; host: string }) => say("media.elsewhere", ["{count:,} picture may have its original on {host}.", "{count:,} pictures may have their originals on {host}."], values);
export const noAccess = () => say("media.no_access", "The extension cannot read a file at that kind of address.");
export const interrupted = () => say("media.interrupted", "The file did not reach the verifier whole. Try again.");
