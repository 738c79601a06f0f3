import { expect } from '@open-wc/testing';
import { rows } from '../fixtures/rows.js';
import { mountRows, until } from './data.js';
import { mount } from './support.js';

describe('attributes and properties', () => {
  const SAMPLES = new Map([
    [Boolean, [true, '']],
    [Number, [3, '3']],
  ]);

  for (const tag of ['comment-list', 'comment-form', 'load-more']) {
    it(`stay in step on <${tag}>`, async () => {
      const { root } = await mount('');
      const declared = [...customElements.get(tag).elementProperties].filter(
        ([, { attribute }]) => attribute !== false,
      );
      expect(declared.length).to.be.above(3);
      for (const [name, { type, attribute = name }] of declared.filter(([name]) => name !== 'src')) {
        const [value, text] = SAMPLES.get(type) ?? ['sample', 'sample'];
        const [byProperty, byAttribute] = [document.createElement(tag), document.createElement(tag)];
        byProperty[name] = value;
        byAttribute.setAttribute(attribute, text);
        root.append(byProperty);
        await byProperty.updateComplete;
        expect([byProperty.getAttribute(attribute), byAttribute[name]], name).to.eql([text, value]);
        byProperty.remove();
      }
    });
  }

  it('take effect after the start', async () => {
    const { list, host, $, ids } = await mountRows(rows(0, 1, 0));
    Object.assign(list, { perPage: 1, replyText: 'Answer', collapsible: true });
    host.labelSubmit = 'Go';
    await until(() => ids() === '1 2' && $('.comment-toggle'));
    expect([$('.reply a').textContent, $('[type=submit]').value]).to.eql(['Answer', 'Go']);
    list.collapsible = false;
    await until(() => !$('.comment-toggle'));
  });
});
