import { webAddress } from '../../render/web-address.js';
import { isObject, objectsIn } from '../../support/json-values.js';
import type { Attachment, NetworkDetails } from '../../thread/comment.js';
import { textOf } from './row-fields.js';

function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.map(textOf) : [];
}

function attachmentsIn(value: unknown): Attachment[] {
  return objectsIn(value).flatMap(({ url, picture, text, ratio }) => {
    const address = webAddress(url);
    return address
      ? { url: address, picture: webAddress(picture), text: textOf(text), ratio: Number(ratio) || undefined }
      : [];
  });
}

/** Checks the `network` of a row. */
export function networkDetailsOf(value: unknown): NetworkDetails | undefined {
  if (!isObject(value) || !Array.isArray(value.addresses)) return undefined;
  const emojis = Object.entries(isObject(value.emojis) ? value.emojis : {});
  return {
    name: textOf(value.name),
    key: textOf(value.key),
    addresses: textsIn(value.addresses),
    originals: textsIn(value.originals),
    isBridged: value.isBridged === true,
    warning: typeof value.warning === 'string' ? value.warning : undefined,
    isSensitive: value.isSensitive === true,
    attachments: attachmentsIn(value.attachments),
    emojis: Object.fromEntries(emojis.map(([name, address]) => [name, webAddress(address) ?? ''])),
  };
}
