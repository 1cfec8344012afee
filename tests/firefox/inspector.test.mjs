// The inspector in Firefox, on both WebGL versions, against the worked values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CSP, eventually, inspectorTag, POST, pageWith, SKY, WALL } from '../elements/inspector-support.mjs';
import { tierNamed } from '../support/index.mjs';
import { openFirefox } from './session.mjs';

for (const tier of ['webgl2', 'webgl1'].map(tierNamed)) {
  test(`the inspector draws, and its probe follows the pointer [Firefox, ${tier.name}]`, async (t) => {
    const { page, server, guard, close } = await openFirefox({ tier });
    t.after(close);
    const body = pageWith(inspectorTag('loading="eager"'));
    await page.goto(server.route('/page.html', { body, headers: { 'content-security-policy': CSP } }));
    const element = await page.waitForSelector('camtex-inspector');
    const { webgl, sky } = await element.evaluate(async (node, [x, y]) => {
      await customElements.whenDefined(node.localName);
      await node.ready;
      const canvas = node.shadowRoot.querySelector('[data-view=color] .stage canvas');
      const texel = canvas.getContext('2d').getImageData((x / 160) * canvas.width, (y / 90) * canvas.height, 1, 1);
      return { webgl: node.renderer.info().webgl, sky: [...texel.data] };
    }, SKY);
    assert.deepEqual([webgl, sky], [tier.webgl, [0, 0, 255, 255]]);

    const shows = (selector, pattern) =>
      eventually(async () => {
        // biome-ignore lint/performance/useDomNodeTextContent: the test is of what is shown
        const text = await element.evaluate((node, part) => node.shadowRoot.querySelector(part).innerText, selector);
        assert.match(text.replace(/\s+/g, ' ').trim(), pattern);
      });
    async function hover([x, y]) {
      const box = await (await element.$('>>> [data-view=depth] .stage')).boundingBox();
      await page.mouse.move(box.x + ((x + 0.5) / 160) * box.width, box.y + ((y + 0.5) / 90) * box.height);
    }
    await hover(POST);
    await shows('[data-view=depth] .readout', /^5\.000? units/);
    await shows('.facts', /\bpost\b/);
    await hover(WALL);
    await shows('[data-view=depth] .readout', /^10\.00 units stored 0\.97029/);
    await shows('[data-view=depthNormals] .readout', /stored 12[78] 12[78] 2 140$/);
    await shows('[data-view=motionVectors] .readout', /^\+7\.79 \+0\.00 px/);
    await guard.check();
  });
}
