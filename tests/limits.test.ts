import { expect, test } from 'vitest';
import { equiripple, scratch } from '#support';
import { REFUSALS, setUp } from './limits.fixture.js';

for (const [what, says, files, options] of REFUSALS) {
  test(`refuses ${what}, and names the file`, async () => {
    const cwd = scratch();
    const { status, stdout, stderr } = await equiripple(setUp(cwd, files(), options), { cwd });
    expect(stderr).toMatch(says);
    expect(stderr).toMatch(/^error: "?big\w*\.\w+/m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });
}
