import { fileURLToPath } from 'node:url';
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });

// Git and Plait must see the same settings on every machine.
for (const name of Object.keys(process.env)) {
  if (/^(GIT_|EDITOR$|VISUAL$|EMAIL$|NO_COLOR$|FORCE_COLOR$)/.test(name)) delete process.env[name];
}
// No test uses TLS, and reading these certificates nearly doubles the time that Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;
Object.assign(process.env, {
  LC_ALL: 'C.UTF-8',
  TZ: 'UTC',
  XDG_CONFIG_HOME: '/nonexistent',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: fileURLToPath(new URL('gitconfig', import.meta.url)),
  GIT_TEST_FSYNC: '0',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_AUTHOR_DATE: '1700000000 +0000',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  GIT_COMMITTER_DATE: '1700000000 +0000',
});
