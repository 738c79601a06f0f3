// The check that `npm run lint:php` runs on the plugin's classes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { it } from 'node:test';

const CASES = {
  'names in comments and strings': [{ One: 'Two::go();', Two: "/* One */ 'One';" }, 0, /no cycle/],
  'a cycle of classes': [{ One: 'Two::go();', Two: 'new One();' }, 1, /One → Two → One/],
  'a cycle of folders': [
    { 'A/One': 'use CommentElements\\B\\Two;', 'B/Two': 'use CommentElements\\A\\Three;', 'A/Three': '' },
    1,
    /A\/ → B\/ → A\//,
  ],
  'a public static flag': [{ One: 'class One { public static bool $isOn; }' }, 1, /One::\$isOn/],
};

for (const [name, [classes, status, output]] of Object.entries(CASES)) {
  it(`${status ? 'fails on' : 'passes'} ${name}`, (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'classes-'));
    t.after(() => rmSync(folder, { recursive: true }));
    for (const [path, code] of Object.entries(classes)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, `${path}.php`), `<?php ${code}`);
    }
    const run = spawnSync('php', ['scripts/php-structure.php', folder], { encoding: 'utf8' });
    assert.match(run.stdout, output);
    assert.equal(run.status, status);
  });
}
