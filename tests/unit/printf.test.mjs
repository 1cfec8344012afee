// The module's vsnprintf, in src/api/small_printf.c, stops the program at a conversion that it lacks. Most formats are
// those of errors, so other tests might never come to one.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { inRoot, listFiles } from '../../tools/lib/project.mjs';

const CONVERSION = /%[-+#\d.*]*[hlLjzt]*[a-zA-Z%]/g;
const KNOWN = /^%(0\d+)?(\.(\d+|\*))?[zt]?[%scduxgf]$/;

function unknownConversions(source) {
  const strings = source.match(/"(\\.|[^"\\\n])*"/g) ?? [];
  return strings.flatMap((string) => string.match(CONVERSION) ?? []).filter((found) => !KNOWN.test(found));
}

test('the C uses only conversions that the module has', () => {
  assert.deepEqual(unknownConversions('f("%5d %.*s %ld 100%% %e", a % b);'), ['%5d', '%ld', '%e']);
  for (const file of listFiles('src', /\.[ch]$/))
    assert.deepEqual(unknownConversions(fs.readFileSync(inRoot(file), 'utf8')), [], file);
});
