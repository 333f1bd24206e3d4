// Runs the example in docs/rebase.md, against a server on the loopback interface.
import fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import git from 'isomorphic-git';
import http from 'isomorphic-git/http/node';
import { openRepository, rebase } from 'plait-merge/git';
import { expect, onTestFinished, test } from 'vitest';
import { commit, smallRepository } from '../support/repositories.js';
import { projectRoot, runGit, scratchDirectory, git as shellGit } from '../support/run.js';

async function serve(origin: string) {
  const server = createServer(async (request, response) => {
    const listsRefs = request.method === 'GET';
    const args = ['upload-pack', '--stateless-rpc', ...(listsRefs ? ['--advertise-refs'] : []), '.'];
    const { bytes } = runGit(origin, args, { input: await buffer(request) });
    response.setHeader('content-type', `application/x-git-upload-pack-${listsRefs ? 'advertisement' : 'result'}`);
    response.end(Buffer.concat([Buffer.from(listsRefs ? '001e# service=git-upload-pack\n0000' : ''), bytes]));
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/origin`;
}

test('the documented fetch and rebase puts local commits on top of the fetched ones', async () => {
  const [origin, dir] = [smallRepository(), scratchDirectory()];
  await git.clone({ fs, http, dir, url: await serve(origin) });
  commit(origin, { theirs: 'theirs\n' }, 'Theirs');
  commit(dir, { mine: 'mine\n' }, 'Mine');

  const page = fs.readFileSync(join(projectRoot, 'docs/rebase.md'), 'utf8');
  const [, example = ''] = /```js\n([^`]*git\.fetch[^`]*)```/.exec(page) ?? [];
  const names = { fs, git, http, openRepository, rebase, dir };
  await new Function(...Object.keys(names), `return (async () => {${example.replace(/^import .*/gm, '')}})()`)(
    ...Object.values(names),
  );
  expect(shellGit(dir, 'log', '-2', '--format=%s')).toBe('Mine\nTheirs');
  expect(shellGit(dir, 'status', '--short', '--branch')).toBe('## main...origin/main [ahead 1]');
});
