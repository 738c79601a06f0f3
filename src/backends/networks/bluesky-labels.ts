// How Bluesky's app treats a labelled post for a guest: by the protocol's own labels, and by the defaults of
// Bluesky's moderation service.
import { objectAt, objectsIn, stringAt, type Json } from '../../support/json-values.js';
import { splitList } from '../../support/setting-values.js';

const OPT_OUT = '!no-unauthenticated';
const HIDING = splitList(
  `${OPT_OUT} !hide !takedown !suspend spam scam threat impersonation inauthentic engagement-farming rude extremist illicit security unsafe-link`,
);
const WARNING = splitList('!warn intolerant self-harm sensitive misleading misinformation rumor');
const BLURRING_MEDIA = splitList('porn sexual nudity graphic-media gore sexual-figurative');

export interface Moderation {
  isHidden: boolean;
  hasWarning: boolean;
  blursMedia: boolean;
  blursAvatar: boolean;
}

function hasAny(labels: Json[], names: string[]): boolean {
  return labels.some(({ val, neg }) => !neg && names.includes(stringAt(val)));
}

export function moderationOf({ labels, author, record }: Json): Moderation {
  const ofAuthor = objectsIn(objectAt(author).labels);
  // A label on the profile is about its text and pictures. One on the account also covers its posts.
  const ofAccount = ofAuthor.filter(
    ({ uri, val }) => val === OPT_OUT || !stringAt(uri).endsWith('/app.bsky.actor.profile/self'),
  );
  const all = [...objectsIn(labels), ...ofAccount, ...objectsIn(objectAt(objectAt(record).labels).values)];
  return {
    isHidden: hasAny(all, HIDING),
    hasWarning: hasAny(all, WARNING),
    blursMedia: hasAny(all, BLURRING_MEDIA),
    blursAvatar: hasAny(ofAuthor, ['!hide', '!warn', ...BLURRING_MEDIA]),
  };
}
