/** The messages that stand in the page's file, for readers without scripts. */

import * as say from "../words/landing.ts";

export const STANDING = {
  title: say.title,
  intro: say.intro,
  limitsHeading: say.limitsHeading,
  limitPage: say.limitPage,
  limitTruth: say.limitTruth,
  privacyHeading: say.privacyHeading,
  privacy: say.privacy,
};
