// What the plugin does with posted pictures. The folder belongs to the whole site, so these tests have one of their own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, beforeEach, describe, it } from 'node:test';
import { crc32 } from 'node:zlib';
import { violations } from '../support/axe.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { BLOCKS, CLASSIC, flat } from './site/index.js';
import { filesIn, folderIn, picture, pictureScene, picturesIn, textAt } from './site/pictures.js';
import { ask, headersOf, sql, ticketsIn, token } from './site/routes.js';
import { startWordPress } from './site/start.js';

useBrowser();

const MB = 1024 * 1024;
const SECRET = '<?php secret place ?>';
const META = '_comment_elements_pictures';

let wordpress;
before(async () => {
  const ini = { upload_max_filesize: '3M', post_max_size: '4M', memory_limit: '256M' };
  wordpress = await startWordPress({ withPlugin: true, ini });
});
after(() => wordpress.stop());
beforeEach(() => rmSync(folderIn(wordpress.root), { recursive: true, force: true }));

const scene = (t, settings) => pictureScene(t, wordpress.url, settings);
const files = () => filesIn(wordpress.root);
const pathOf = ({ url }) => join(folderIn(wordpress.root), url.split('/').at(-1));
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const segment = (marker, data) => bytes([0xff, marker], word(data.length + 2).subarray(2), data);
const pngChunk = (name, data) => bytes(word(data.length), name, data, word(crc32(bytes(name, data))));
const webpChunk = (name, data) =>
  bytes(name, word(data.length).reverse(), data, '\0'.repeat(data.length % 2));
const insert = (file, offset, ...parts) => bytes(file.subarray(0, offset), ...parts, file.subarray(offset));
/** A PNG whose header claims another size. */
const claiming = (width, height, png = picture('png')) =>
  bytes(
    png.subarray(0, 8),
    pngChunk('IHDR', bytes(word(width), word(height), png.subarray(24, 29))),
    png.subarray(33),
  );
const pixelOf = (path, x, y) =>
  Number(
    execFileSync('php', [
      '-r',
      '$i = imagecreatefromstring(file_get_contents($argv[1])); imagepalettetotruecolor($i); echo imagecolorat($i, $argv[2], $argv[3]);',
      ...[path, x, y].map(String),
    ]),
  );
function countDecodings(site, wait) {
  const seen = { count: 0 };
  site.intercept = async ({ url }) => {
    if (url.pathname !== '/decode') return undefined;
    seen.count++;
    await wait?.();
    return 'ok';
  };
  return seen;
}

for (const rest of [false, true]) {
  describe(rest ? 'through the REST API' : 'through the form’s endpoint', () => {
    it('holds a guest’s pictures, and shows them once they are approved', async (t) => {
      const { site, post, send, statuses, shown, pending } = await scene(t);
      await send([], { rest });
      const descriptions = ['A "red" <b>box</b> &amp; C:\\new\n😀 [x]', '', 'ä'.repeat(200)];
      const { id } = await send([picture(), picture('png', 30, 90), picture('webp')], { rest, descriptions });
      assert.deepEqual([await statuses(), await shown(), await pending()], [['1', '0'], [], []]);

      await post.approve(id);
      const pictures = await shown();
      assert.deepEqual(
        pictures.map(({ url, ...more }) => [/\/[0-9a-f]{24}\.(\w+)$/.exec(url)[1], ...Object.values(more)]),
        [
          ['jpg', 'A &quot;red&quot; &lt;b&gt;box&lt;/b&gt; &amp;amp; C:\\new 😀 &#091;x]', 80, 60],
          ['png', 'Image 2', 30, 90],
          ['webp', descriptions[2], 80, 60],
        ],
      );
      assert.equal((await fetch(pictures[0].url)).headers.get('content-type'), 'image/jpeg');
      assert.equal(readFileSync(join(folderIn(wordpress.root), 'index.html'), 'utf8'), '');
      assert.deepEqual(await sql(site, "SELECT ID FROM wp_posts WHERE post_type = 'attachment'"), []);
    });

    it('refuses a bad picture by its number, and stores nothing', async (t) => {
      const { send, statuses, pending } = await scene(t);
      const [jpeg, png, webp] = ['jpeg', 'png', 'webp'].map((type) => picture(type));
      const scans = picture('jpeg', 80, 60, 'progressive');
      const lastScan = scans.subarray(scans.lastIndexOf(bytes([0xff, 0xda])), -2);
      const animation = bytes('WEBP', webpChunk('VP8X', Buffer.alloc(10, 2)), webpChunk('ANMF', webp));
      const cases = [
        ['<svg xmlns="http://www.w3.org/2000/svg"/>', 415, /Picture 2 is not a JPEG, PNG or WebP/],
        ['', 415, /Picture 2 is not a JPEG/],
        [jpeg.subarray(0, -20), 400, /Picture 2 cannot be read/],
        [png.subarray(0, -20), 400, /Picture 2 cannot be read/],
        [bytes(webp.subarray(0, 30), Buffer.alloc(webp.length - 30, 0xff)), 400, /Picture 2 cannot be read/],
        [claiming(500, 500), 400, /Picture 2 cannot be read/],
        [insert(scans, -2, ...Array(100).fill(lastScan)), 400, /Picture 2 cannot be read/],
        [webpChunk('RIFF', animation), 400, /Picture 2 .* animated/],
        [claiming(9000, 9000), 413, /Picture 2 has too many pixels \(9000 × 9000\)/],
        [bytes(jpeg, Buffer.alloc(2 * MB)), 413, /Picture 2 is too large.* 2 MB/],
        [bytes(jpeg, Buffer.alloc(3 * MB)), 413, /Picture 2 is too large/],
        [bytes(jpeg, Buffer.alloc(4 * MB)), 413, /too large together.* 4 MB/],
      ];
      for (const [file, status, message] of cases) {
        const response = await send([jpeg, file], { rest });
        assert.match(String(response.message), message);
        assert.equal(response.status, status, response.message);
      }
      const messageFor = async (some, more) => (await send(some, { rest, ...more })).message;
      assert.match(await messageFor(Array(4).fill(jpeg)), /at most 3 pictures/);
      assert.match(await messageFor([jpeg], { descriptions: ['x'.repeat(201)] }), /picture 1 .* 200/);
      assert.match(await messageFor([jpeg], { descriptions: ['One', 'Two'] }), /Picture 2 did not arrive/);
      const nested = { 'comment_elements_pictures[][]': new Blob([jpeg]) };
      assert.match(await messageFor([], { fields: nested }), /Picture 1 did not arrive/);
      assert.deepEqual([await statuses(), files(), await pending()], [[], [], []]);
    });

    it('takes a resend for a duplicate, also with a link and while the first is being encoded', async (t) => {
      const { site, send, statuses } = await scene(t, { watchDecoding: true, reachesItself: true });
      const [started, release] = [gate(), gate()];
      const decodings = countDecodings(site, () => (started.open(), release));
      const again = () => send([picture()], { rest, text: 'It’s <a href="https://example.com">"this"</a>' });
      const first = again();
      await started;
      const second = again();
      while (!wordpress.query('SHOW PROCESSLIST').some((row) => row.includes('User lock'))) await statuses();
      release.open();
      assert.deepEqual([(await first).status, (await second).status], [rest ? 201 : 302, 409]);
      assert.deepEqual([await statuses(), files().length, decodings.count], [['0'], 1, 1]);
    });

    it('decodes nothing for spam, disallowed words, a flood or a closed post', async (t) => {
      const { site, post, send, statuses } = await scene(t, {
        watchDecoding: true,
        reachesItself: true,
        plugins: ['akismet-service'],
        ourPlugin: false,
        options: {
          disallowed_keys: 'forbidden',
          active_plugins: ['akismet/akismet.php', 'comment-elements/comment-elements.php'],
        },
      });
      const decodings = countDecodings(site);
      const { id } = await send([picture()], { rest, text: 'Sample spam' });
      await send([picture()], { rest, text: 'Sample blatant spam' });
      await send([picture()], { rest, descriptions: ['A forbidden word'] });
      site.settings.flood = true;
      assert.match((await send([picture()], { rest })).message, /too quickly/);
      await post.update({ comment_status: 'closed' });
      assert.equal((await send([picture()], { rest })).status, 403);
      assert.deepEqual([await statuses(), files(), decodings.count], [['spam', 'trash'], [], 0]);

      await post.approve(id);
      assert.match(await textAt(post.url), /pictures were not kept/);
    });

    it('refuses pictures where the extra is off', async (t) => {
      const { send, statuses } = await scene(t, { attributes: { pictures: false } });
      const { status, message } = await send([picture()], { rest });
      assert.match(message, /Pictures cannot be added here/);
      assert.deepEqual([status, await statuses(), files()], [403, [], []]);
    });
  });
}

describe('encoding', () => {
  it('keeps no metadata or trailing bytes, but the orientation and transparency', async (t) => {
    const { post, send, shown } = await scene(t);
    const turned = 'Exif\0\0MM\0*\0\0\0\b\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0';
    const jpeg = insert(picture(), 2, segment(0xe1, turned + SECRET), segment(0xfe, SECRET));
    const png = insert(picture('png', 80, 60, 'alpha'), 33, pngChunk('tEXt', `Comment\0${SECRET}`));
    const plain = picture('webp', 80, 60, 'alpha');
    const webp = webpChunk('RIFF', bytes(plain.subarray(8), webpChunk('XMP ', SECRET)));
    webp[20] |= 4;
    await post.approve((await send([jpeg, png, webp].map((file) => bytes(file, SECRET)))).id);

    const pictures = await shown();
    const paths = pictures.map(pathOf);
    for (const path of paths) assert.doesNotMatch(readFileSync(path, 'latin1'), /secret|Exif|CREATOR|tEXt/);
    assert.deepEqual([pictures[0].width, pictures[0].height], [60, 80]);
    assert.ok(pixelOf(paths[0], 55, 5) > 0xf00000, 'the red half is on top');
    assert.deepEqual([pixelOf(paths[1], 70, 30) >> 24, pixelOf(paths[2], 70, 30) >> 24], [127, 127]);
  });

  it('scales a large picture down, and refuses one that memory cannot hold', async (t) => {
    const { site, post, send, shown } = await scene(t);
    await post.approve((await send([picture('jpeg', 4096, 200, 'progressive')])).id);
    const [{ width, height }] = await shown();
    assert.deepEqual([width, height], [2048, 100]);
    site.settings.usedMemory = 128 * MB;
    assert.match((await send([claiming(4000, 4000)])).message, /Picture 1 .* memory/);
  });

  it('is not offered by a host that cannot do it, and Site Health says why', async (t) => {
    const { site, post, send, fire, statuses } = await scene(t);
    const health = async () => (await fire('test_picture_health')).json();
    const isOffered = async () => /<script[^>]* data-pictures=/.test(await textAt(post.url));
    assert.deepEqual([await isOffered(), (await health()).status], [true, 'good']);
    for (const [editor, lacks] of [
      ['none', /supports JPEG, PNG, and WebP,/],
      ['withoutWebp', /supports WebP,/],
    ]) {
      site.settings.editor = editor;
      assert.equal(await isOffered(), false);
      assert.match((await health()).description, lacks);
      assert.match((await send([picture('webp')])).message, /Picture 1 .* cannot process WebP/);
    }
    Object.assign(site.settings, { editor: undefined, noUploads: true });
    assert.match((await health()).description, /cannot write to/);
    assert.match((await send([picture()])).message, /Picture 1 could not be saved/);
    assert.deepEqual(await statuses(), []);
  });

  it('has a limit for each minute, and for what awaits moderation', async (t) => {
    const { site, send } = await scene(t, { rateLimit: true });
    // The minute may end in between.
    const responses = [];
    while (responses.length < 21 && responses.at(-1)?.status !== 429) responses.push(await send([picture()]));
    assert.match(responses.at(-1).message, /too often/);
    Object.assign(site.settings, { rateLimit: false, heldPictures: 10 });
    assert.match((await send([picture()])).message, /Too many pictures await moderation/);
    assert.equal((await send([picture()], { headers: await headersOf(site, 'member') })).status, 302);
  });
});

describe('moderation', () => {
  it('publishes a member’s picture before the purge, unless its description is on the list', async (t) => {
    const { site, send, statuses, shown } = await scene(t, {
      plugins: ['purge-log'],
      reachesItself: true,
      options: { moderation_keys: 'doubtful' },
    });
    const headers = await headersOf(site, 'member');
    const atPurge = [];
    site.intercept = async ({ url }) =>
      url.pathname === '/purge' ? (atPurge.push((await shown()).length), 'ok') : undefined;
    await send([picture()], { headers, descriptions: ['Harmless'] });
    assert.deepEqual(atPurge, [1]);
    await send([picture()], { headers, descriptions: ['A doubtful word'] });
    assert.deepEqual(await statuses(), ['1', '0']);
  });

  it('gives the pictures to the visitor’s comment, and to none that a plugin inserts', async (t) => {
    const { site, post, send } = await scene(t, { plugins: ['inserter'] });
    const { id } = await send([picture()]);
    const rows = await sql(
      site,
      `SELECT c.comment_ID AS id FROM wp_commentmeta JOIN wp_comments c USING (comment_id) WHERE meta_key = '${META}' AND comment_post_ID = ${post.id}`,
    );
    assert.deepEqual(rows, [{ id: String(id) }]);
  });

  it('is not skipped by Akismet’s recheck', async (t) => {
    const { site, post, send, statuses, fire } = await scene(t, {
      plugins: ['akismet-service'],
      ourPlugin: false,
      options: { active_plugins: ['akismet/akismet.php', 'comment-elements/comment-elements.php'] },
    });
    const { id } = await send([picture()], { text: 'Sample ham' });
    const [plain] = await post.add({ text: 'Ham without a picture', approved: '0' });
    // As Akismet marks a comment when its service cannot be reached.
    const marks = [id, plain].map((one) => `(${one}, 'akismet_error', 1)`);
    await sql(site, `INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) VALUES ${marks}`);
    await fire('akismet_schedule_cron_recheck');
    assert.deepEqual(await statuses(), ['0', '1']);
  });

  it('is not skipped by an edit, whose response has the picture', async (t) => {
    const { site, post, send, statuses } = await scene(t, { attributes: { editable: true } });
    const secret = token();
    const { id, location } = await send([picture()], { fields: { comment_elements_secret: secret } });
    const ticket = (await ticketsIn({ url: location })).comments[id];
    const { html, held } = await ask(post, 'edit', { id, secret, ticket, text: 'Another text' });
    assert.match(html, /Another text<\/p>\s*<p class="comment-pictures">.*<\/p><p class="comment-edited">/);
    assert.deepEqual([held, await statuses()], [true, ['0']]);
    site.settings.theme = BLOCKS;
    assert.match(await textAt(location), /<p class="comment-pictures">.*<\/p><p class="comment-edited">/);
  });

  it('has the pictures on the page, in the dashboard and in the mail', async (t) => {
    const { site, post, send } = await scene(t, {
      attributes: { moderate: true },
      options: { moderation_notify: '1' },
    });
    const { id, location } = await send([picture()], { descriptions: ['For the moderator'] });
    const headers = await headersOf(site, 'admin');
    const countAt = async (url, who) =>
      picturesIn(await textAt(url, who)).filter(({ alt }) => alt === 'For the moderator').length;
    for (const theme of [CLASSIC, BLOCKS]) {
      site.settings.theme = theme;
      assert.deepEqual([await countAt(post.url, headers), await countAt(location)], [1, 1], theme);
    }
    assert.doesNotMatch(await textAt(post.url, headers), /<p class="comment-targets">/);
    for (const screen of ['edit-comments.php', `comment.php?action=editcomment&c=${id}`])
      assert.equal(await countAt(`${site.url}/wp-admin/${screen}`, headers), 1, screen);
    assert.match(await textAt(`${site.url}/wp-admin/`, headers), />Pictures in this comment: 1</);
    const [{ text }] = await sql(
      site,
      `SELECT meta_value AS text FROM wp_postmeta WHERE meta_key = 'test_mail_text' AND post_id = ${post.id}`,
    );
    assert.match(text, /^Pictures in this comment: 1\r\nhttp\S+\.jpg For the moderator/);
  });
});

describe('showing', () => {
  it('goes on in pages, the API and feeds with the extra off, with one query for a list', async (t) => {
    const { site, post, send, shown } = await scene(t, { plugins: ['own-queries'] });
    await post.add(...flat(5));
    for (const count of [1, 2]) await post.approve((await send(Array(count).fill(picture()))).id);
    site.settings.attributes = {};
    await post.update({ post_content: '<!-- wp:latest-comments /-->' });
    assert.match(await textAt(post.url), /latest-comments__comment-excerpt/);
    assert.equal((await shown()).length, 3, 'the excerpts repeat none');
    const api = `${site.url}/?rest_route=/wp/v2/comments&post=${post.id}`;
    const rendered = (await (await fetch(api)).json()).map(({ content }) => content.rendered);
    assert.equal(picturesIn(rendered.join('')).length, 3);
    assert.equal(picturesIn(await textAt(`${post.url}feed/`)).length, 3);
    const ofAllPosts = ['?rest_route=/wp/v2/comments&per_page=50&', 'comments/feed/?'];
    for (const url of [`${post.url}?`, ...ofAllPosts.map((path) => `${site.url}/${path}`)]) {
      const queries = JSON.parse((await textAt(`${url}test-queries`)).split('\n').at(-1));
      assert.equal(queries.filter((query) => query.includes(META)).length, 1, url);
    }
  });

  for (const theme of [CLASSIC, BLOCKS]) {
    it(`reserves the pictures’ space on a small phone, in ${theme}`, async (t) => {
      const { site, post, send } = await scene(t, { theme, attributes: {} });
      const [wide, tall] = [picture('jpeg', 1600, 900), picture('jpeg', 900, 1600)];
      for (const some of [[wide], [tall], [wide, tall, picture('png', 8, 8)]])
        await post.approve((await send(some)).id);
      const release = gate();
      site.intercept = ({ url }) => (url.pathname.includes('-pictures/') ? release : undefined);
      const reader = await newReader(t);
      await reader.page.setViewport({ width: 320, height: 2600 });
      await reader.page.goto(post.url, { waitUntil: 'domcontentloaded' });
      const boxes = () =>
        reader.page.$$eval('.comment-pictures img', (images) =>
          images.map((image) => [image.offsetWidth, image.offsetHeight, image.getBoundingClientRect().right]),
        );
      const reserved = await boxes();
      release.open();
      await reader.until(() =>
        [...document.querySelectorAll('.comment-pictures img')].every((image) => image.naturalWidth),
      );
      assert.deepEqual([reserved.length, await boxes()], [5, reserved]);
      for (const [width, height, right] of reserved) assert.ok(width && height <= 320 && right <= 320);
      const own = (await violations(reader)).filter((line) => line.includes('-pictures'));
      assert.deepEqual(own, []);
    });
  }
});

describe('a request that dies', () => {
  const ENCODING = 'image_make_intermediate_size';
  const [INSERT, ATTACH] = ['INSERT INTO `wp_comments`', 'INSERT INTO `wp_commentmeta`'];

  it('leaves no file without a comment, and no comment without its picture', async (t) => {
    const { site, send, statuses, shown, pending } = await scene(t);
    const headers = await headersOf(site, 'member');
    for (const diesAt of [ENCODING, INSERT]) {
      site.settings.diesAt = diesAt;
      await send([picture()], { headers });
      assert.deepEqual([await statuses(), files(), await pending()], [[], [], []], diesAt);
    }
    site.settings.diesAt = ATTACH;
    await send([picture()], { headers });
    assert.deepEqual([(await shown()).map(pathOf).map(existsSync), await pending()], [[true], []]);
  });

  it('is completed by the resend or by cron, if it was killed', async (t) => {
    const { site, post, send, statuses, shown, pending, fire } = await scene(t, { isKilled: true });
    const headers = await headersOf(site, 'member');
    site.settings.diesAt = ATTACH;
    await send([picture()], { headers, text: 'Sent twice' });
    site.settings.diesAt = undefined;
    assert.equal((await send([picture()], { headers, text: 'Sent twice' })).status, 409);
    assert.equal((await shown()).length, 1);

    site.settings.diesAt = ATTACH;
    await send([picture()]);
    await post.approve((await post.stored())[1].id);
    site.settings.diesAt = INSERT;
    await send([picture()]);
    await fire('comment_elements_settle_pictures');
    // The moderator has not seen the guest's picture, and the last request might still be running.
    assert.deepEqual([await statuses(), files().length, (await pending()).length], [['1', '0'], 3, 1]);
    wordpress.query(
      `UPDATE wp_options SET option_value = REGEXP_REPLACE(option_value, '"at";i:[0-9]+', '"at";i:1') WHERE option_name LIKE '%pending_pictures%'`,
    );
    await fire('delete_expired_transients');
    assert.deepEqual([files().length, await pending()], [2, []]);
  });
});

describe('deletion', () => {
  it('spares pictures in the trash, and takes them with the comment, the trash or the post', async (t) => {
    const { site, post, send, fire } = await scene(t);
    const [deleted, trashed] = [await send([picture()]), await send([picture()]), await send([picture()])];
    site.settings.attributes = {};
    await site.call({ do: 'trashComment', id: trashed.id });
    assert.equal(files().length, 3);
    await post.remove(deleted.id);
    assert.equal(files().length, 2);
    await sql(site, "UPDATE wp_commentmeta SET meta_value = 1 WHERE meta_key = '_wp_trash_meta_time'");
    await fire('wp_scheduled_delete');
    assert.equal(files().length, 1);
    await fire(`test_delete_post&post=${post.id}`);
    assert.deepEqual(files(), []);
  });

  it('follows no name out of the folder, and spares a file that a copied comment shows', async (t) => {
    const { site, post, send, shown } = await scene(t);
    const { id } = await send([picture()]);
    const [copy, foreign] = await post.add(...flat(2));
    const outside = join(folderIn(wordpress.root), '../kept-outside-of-folder.jpg');
    writeFileSync(outside, '');
    const copyMeta = `INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value)
      SELECT %s, meta_key, REPLACE(meta_value, %s, %s) FROM wp_commentmeta WHERE comment_id = ${id}`;
    await sql(site, copyMeta, copy, '', '');
    await sql(site, copyMeta, foreign, `28:"${files()[0]}`, '29:"../kept-outside-of-folder.jpg');
    for (const gone of [id, foreign]) {
      assert.deepEqual((await shown()).map(pathOf).map(existsSync), [true]);
      await post.remove(gone);
    }
    await post.remove(copy);
    assert.deepEqual([files(), existsSync(outside)], [[], true]);
  });

  it('is part of erasing personal data, over several pages, after an export', async (t) => {
    const { site, post, send, fire } = await scene(t);
    const email = 'leaving@example.com';
    await send([picture()]);
    const others = files();
    const earlier = await post.add(...flat(100).map((comment) => ({ ...comment, email })));
    const rows = earlier.map((id) => `(${id}, '${META}', 'a:1:{s:7:"version";i:1;}')`);
    await sql(site, `INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) VALUES ${rows}`);
    const { id } = await send([picture()], { fields: { email }, descriptions: ['My house'] });
    await site.call({ do: 'trashComment', id });

    const exported = await site.call({ do: 'privacy', kind: 'exporters', email, page: 2 });
    const [url, description] = exported.data[0].data.map(({ value }) => value);
    assert.deepEqual([existsSync(pathOf({ url })), description, exported.done], [true, 'My house', true]);
    await fire(`test_erase&email=${email}`);
    assert.deepEqual(files(), others);
    assert.deepEqual(await sql(site, "SELECT 1 FROM wp_commentmeta WHERE meta_value LIKE '%My house%'"), []);
  });
});
