import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { it } from 'node:test';
import { en } from '../../src/locales/en.ts';
import { languageOf } from '../../src/locales/language.ts';
import { translatorFor } from '../../src/locales/lookup.ts';
import { loadTranslation as load } from '../../src/locales/translations.ts';

const slots = (text) => (text.match(/{\w+}/g) ?? []).sort();
const files = readdirSync('src/locales/translations').map((file) => file.replace('.ts', ''));
const COUNTS = [...Array(1200).keys()];

it('has 40 translations', () => assert.equal(files.length, 40));

for (const language of files) {
  it(`${language} has only known messages, each with its slots and plural forms`, async () => {
    const messages = await load(language);
    const rules = new Intl.PluralRules(language);
    const forms = rules
      .resolvedOptions()
      .pluralCategories.map((form) => [form, COUNTS.filter((n) => rules.select(n) === form)])
      .filter(([, counts]) => counts.length > 0);
    for (const key of Object.keys(messages)) {
      const source = en[key];
      assert.ok(source, key);
      if (typeof source === 'string') {
        assert.deepEqual(slots(messages[key]), slots(source), key);
        continue;
      }
      for (const [form, counts] of forms) {
        const text = messages[key][form];
        // A form for one number alone may say it in a word.
        const mayLackNumber = counts.filter(Boolean).length <= 1;
        assert.ok(text && (mayLackNumber || slots(text).join() === '{n}'), `${key} for ${form}`);
        assert.deepEqual(
          slots(text).filter((slot) => slot !== '{n}'),
          [],
          key,
        );
      }
    }
  });
}

it('falls back to English, with its plural forms, for a message that a translation lacks', () => {
  const host = { getAttribute: () => null, hasAttribute: () => false };
  const translate = translatorFor(host, 'ru', { reply: 'Ответить' });
  assert.deepEqual(
    [translate('reply'), translate('edit'), translate('count', { n: 1 }), translate('count', { n: 21 })],
    ['Ответить', 'Edit', '1 comment', '21 comments'],
  );
});

/** WordPress's locales, and the file for each. Those without one get English. */
const LOCALES = {
  ...Object.fromEntries(
    `ar bg_BG bn_BD bn_IN ca ca_valencia cs_CZ da_DK de_AT de_CH de_CH_informal de_DE de_DE_formal el es_AR es_CL es_CO
    es_ES es_MX es_PE es_VE et fa_AF fa_IR fi fr_BE fr_CA fr_FR he_IL hi_IN hr hu_HU id_ID it_IT ja ko_KR lt_LT lv ms_MY
    nb_NO nl_BE nl_NL nl_NL_formal pl_PL pt_AO pt_BR pt_PT pt_PT_ao90 ro_RO ru_RU sk_SK sl_SI sr_RS sv_SE th tr_TR uk vi
    zh_CN zh_SG`
      .split(/\s+/)
      .map((locale) => [locale, locale.split('_')[0]]),
  ),
  zh_HK: 'zh-hant',
  zh_TW: 'zh-hant',
  no: 'nb',
  ...Object.fromEntries(
    'af ary azb bs_BA ckb cy dsb en_GB eo eu gl_ES hsb mk_MK nn_NO pa_IN rhg skr sq sr-Latn ug_CN ur art_xemoji'
      .split(' ')
      .map((locale) => [locale, undefined]),
  ),
};

it('gives each of WordPress’s locales its own language, or none', async () => {
  for (const [locale, file] of Object.entries(LOCALES)) {
    const element = { closest: () => ({ getAttribute: () => locale }) };
    const expected = file && (await import(`../../src/locales/translations/${file}.ts`)).default;
    assert.equal(await load(languageOf(element)), expected, locale);
  }
});
