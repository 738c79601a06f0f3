import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { it } from 'node:test';
import { en } from '../../src/locales/en.ts';
import { load } from '../../src/locales/translations.ts';

const slots = (text) => (text.match(/{\w+}/g) ?? []).sort();

for (const language of readdirSync('src/locales/translations').map((file) => file.replace('.ts', ''))) {
  it(`${language} has every message, slot and plural form`, async () => {
    const messages = await load(language);
    const rules = new Intl.PluralRules(language);
    for (const [key, source] of Object.entries(en)) {
      if (typeof source === 'string') assert.deepEqual(slots(messages[key]), slots(source), key);
      else
        for (let n = 3; n < 125; n++) assert.match(messages[key][rules.select(n)], /{n}/, `${key} for ${n}`);
    }
  });
}
