import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { redisExecutor, serveQueue } from '@equiripple/executor-bullmq';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { program, scratch } from '#support';
import { answerOf, bench, until } from './long-runs.fixture.js';

const YIELD = ['yield', 'bumpy.yaml', '--json', '--samples', '400', '--seed', '5'];
const STARTS = ['optimize', 'bumpy.yaml', '--json', '--starts', '12', '--method', 'hald-madsen'];
const SIMULATED = ['optimize', 'simulated.yaml', '--json', '--max-analyses', '12'];

/** A Redis server of the test's own, on loopback, which writes every change to its disk. */
async function startRedis(context: TestContext, { password = '', tls = false } = {}) {
  const [server, cli] = ['redis-server', 'redis-cli'].map((name) => program(context, name));
  const folder = scratch();
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String((probe.address() as AddressInfo).port);
  await once(probe.close(), 'close');
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  if (tls) {
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1';
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
    const args = [...request.split(' '), ...subject, '-keyout', key, '-out', certificate];
    execFileSync(program(context, 'openssl'), args, { stdio: 'ignore' });
  }
  const secure = {
    port: '0',
    'tls-port': port,
    'tls-auth-clients': 'no',
    'tls-key-file': key,
    'tls-cert-file': certificate,
  };
  const settings = {
    bind: '127.0.0.1',
    dir: folder,
    appendonly: 'yes',
    appendfsync: 'always',
    requirepass: password,
    ...(tls ? secure : { port }),
  };

  async function launch() {
    const child = spawn(
      server,
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]),
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    let log = '';
    child.stdout.on('data', (text) => (log += text));
    await until(() => log.includes('Ready to accept') || child.exitCode !== null);
    expect(child.exitCode, log).toBeNull();
    return child;
  }
  let child = await launch();
  const ask = (...words: string[]) =>
    spawnSync(cli, ['-h', '127.0.0.1', '-p', port, ...words], { encoding: 'utf8' })
      .stdout.split('\n')
      .filter(Boolean);
  return {
    address: `127.0.0.1:${port}`,
    url: `redis://127.0.0.1:${port}`,
    certificate,
    ask,
    kill: () => (child.kill('SIGKILL'), once(child, 'exit')),
    revive: async () => void (child = await launch()),
  };
}

/** A worker with a copy of the designs on a disk of its own. */
async function startWorker(design: string, url: string, env?: NodeJS.ProcessEnv) {
  const disk = bench();
  const worker = disk.start(['worker', design, '--redis', url, '--threads', '1'], env);
  await until(() => worker.said().includes('Serving') || worker.child.exitCode !== null);
  expect(worker.said()).toContain('Serving');
  return { ...disk, ...worker };
}

test('samples and starts give the same seeded answers as a local run', async (context) => {
  const { url } = await startRedis(context);
  const workers = await Promise.all([1, 2].map(() => startWorker('bumpy.yaml', url)));
  const done = () => workers.flatMap(({ lines }) => lines('analyses')).length;
  for (const args of [YIELD, STARTS]) {
    const before = done();
    const expected = answerOf(await bench().run(args));
    expect(answerOf(await bench().run([...args, '--redis', url]))).toEqual(expected);
    expect(done() - before).toBeGreaterThan(0.7 * expected.analyses);
  }
});

test('a worker that is killed in a job loses nothing, and nothing counts twice', async (context) => {
  const { url, ask } = await startRedis(context);
  const doomed = await startWorker('bumpy.yaml', url, { HOLD: '4' });
  const { ended } = bench().start([...YIELD, '--redis', url]);
  await until(() => doomed.has('holding'));
  doomed.child.kill('SIGKILL');
  await doomed.ended;
  // Its lock would lapse in 15 s; the test need not wait for that.
  const locks = ask('keys', 'equiripple:*:lock');
  expect(locks).toHaveLength(1);
  ask('pexpire', locks[0], '1');
  await startWorker('bumpy.yaml', url);
  expect(answerOf(await ended)).toEqual(answerOf(await bench().run(YIELD)));
});

test('a restart of Redis repeats no simulation, and jobs hold only numbers', async (context) => {
  const redis = await startRedis(context);
  const worker = await startWorker('simulated.yaml', redis.url, { HOLD: '4' });
  const home = bench();
  const job = home.start([...SIMULATED, '--redis', redis.url]);
  await until(() => worker.has('holding'));
  const [lock] = redis.ask('keys', 'equiripple:*:lock');
  expect(JSON.parse(redis.ask('hget', lock.replace(/:lock$/, ''), 'data')[0])).toEqual({
    design: expect.stringMatching(/^[\da-f]{32}$/),
    numbers: expect.stringMatching(/^[\w+/]{22}==$/),
  });
  // However slow this machine is, the lock outlasts the restart.
  redis.ask('persist', lock);
  await redis.kill();
  worker.write('release');
  await until(() => job.said().includes('is lost'));
  await redis.revive();
  expect(answerOf(await job.ended)).toEqual(answerOf(await bench().run(SIMULATED)));
  expect([worker.lines('launches').length, home.has('launches')]).toEqual([12, false]);
});

test('a worker that is stopped hands its job back', async (context) => {
  const { url, ask } = await startRedis(context);
  const first = await startWorker('simulated.yaml', url, { HOLD: '1' });
  const { ended } = bench().start([...SIMULATED, '--redis', url]);
  await until(() => first.has('holding'));
  first.child.kill('SIGINT');
  expect([(await first.ended).status, ask('keys', '*:lock')]).toEqual([0, []]);
  const second = await startWorker('simulated.yaml', url);
  expect([answerOf(await ended).analyses, second.lines('launches').length]).toEqual([12, 12]);
});

test('passwords and TLS work, and a password is never printed', async (context) => {
  const { address, certificate } = await startRedis(context, { password: 'sesame/42', tls: true });
  const trust = { NODE_EXTRA_CA_CERTS: certificate };
  const url = `rediss://:sesame%2F42@${address}`;
  const worker = await startWorker('bumpy.yaml', url, trust);
  const { run, text } = bench();
  const env = { ...trust, EQUIRIPPLE_REDIS_PASSWORD: 'sesame/42' };
  const good = await run([...YIELD, '--redis', `rediss://${address}`], env);
  const kept = await run([...YIELD, '--redis', url, '--out', 'out'], trust);
  expect([answerOf(good).samples, answerOf(kept).samples]).toEqual([400, 400]);
  const printed = [worker.said(), good.stderr, kept.stderr, text('out/checkpoint.json')];
  for (const [option, given, reason] of [
    [`--redis=rediss://:sesame@${address}`, trust, 'refused the user name or the password'],
    [`--redis=rediss://${address}`, trust, 'needs a password'],
    [`--redis=${url}`, {}, 'is not trusted'],
    [`--redis=redis://:sesame@${address}`, {}, 'write rediss://'],
    [`--redis=rediss://:sesame/42@${address}`, {}, 'must have the form'],
    [`--rediss=${url}`, {}, 'unknown option'],
  ] as const) {
    const { status, stdout, stderr } = await run([...YIELD, option], given);
    expect([status === 0, stderr]).toEqual([false, expect.stringContaining(reason)]);
    printed.push(stdout, stderr);
  }
  expect(printed.join()).not.toContain('sesame');
});

test('there is a clear message when there is no worker, or no Redis', async (context) => {
  const redis = await startRedis(context);
  const { run, text, write, has } = bench();
  const failure = async (args: string[]) => {
    const { status, stderr } = await run([...args, '--redis', redis.url]);
    return `${status} ${stderr}`;
  };
  expect(await failure(YIELD)).toMatch(/^1 error: No worker .* "equiripple worker DESIGN/);
  const worker = await startWorker('bumpy.yaml', redis.url, { HOLD: '1' });
  const waiting = bench().start([...YIELD, '--redis', redis.url]);
  await until(() => worker.has('holding'));
  write('bumpy.yaml', text('bumpy.yaml').replace('2.3', '2.4'));
  expect(await failure(YIELD)).toMatch(/^1 error: No worker .* serve another design/);
  await redis.kill();
  for (const args of [
    ['yield', 'bumpy.yaml'],
    ['worker', 'simulated.yaml'],
  ])
    expect(await failure(args)).toMatch(/^1 error: There is no Redis at 127\.0\.0\.1:\d+: .*\n$/);
  expect([has('bumpy-result'), worker.has('analyses')]).toEqual([false, false]);
  // Those that are waiting for Redis to come back can still be stopped.
  for (const { child } of [worker, waiting]) child.kill('SIGINT');
  expect([(await worker.ended).status, (await waiting.ended).status]).toEqual([0, 130]);
});

test('a worker refuses another hash, and a job gives up on workers that have gone', async (context) => {
  const { url, ask } = await startRedis(context);
  const serve = () => serveQueue({ url, design: 'ours', places: 1, handle: async (task) => task });
  const first = await serve();
  const workers = await redisExecutor({ url, design: 'ours' }).hire(1);
  const hasty = await redisExecutor({ url, design: 'ours', patience: 1 }).hire(1);
  for (const hired of [workers, hasty]) onTestFinished(() => hired.dismiss());
  const awkward = Float64Array.of(NaN, -0, Infinity, 0.1);
  expect(await workers.run(awkward)).toEqual(awkward);

  await first.stop();
  await until(() => ask('keys', '*:task-*').length === 0);
  const refused = workers.run(Float64Array.of(1)).catch((error) => error.message);
  await until(() => ask('keys', '*:task-*').length === 1);
  ask('hset', ask('keys', '*:task-*')[0], 'data', '{"design":"theirs","numbers":""}');
  const second = await serve();
  expect(await refused).toContain('not for the design that this worker serves');

  await second.stop();
  await until(() => hasty.places === 0);
  await expect(hasty.run(awkward)).rejects.toThrow('has had no worker for this design for 1 s');
});

test('every key expires, while a job runs and after it', async (context) => {
  const { url, ask } = await startRedis(context);
  const lasting = () => ask('keys', '*').filter((key) => ask('ttl', key)[0] === '-1');
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const server = await serveQueue({ url, design: 'ours', places: 1, handle: () => held });
  const workers = await redisExecutor({ url, design: 'ours' }).hire(1);
  const answers = Promise.all([1, 2].map((x) => workers.run(Float64Array.of(x))));
  await until(() => ask('keys', '*:lock').length === 1 && lasting().length === 0);
  release();
  await answers;
  await workers.dismiss();
  await server.stop();
  expect([ask('keys', '*').length > 0, lasting()]).toEqual([true, []]);
});

test.for(['-client', '-@scripting', '-info'])(
  'a job whose user has %s ends with the reason',
  async (denied, context) => {
    const { url, address, ask } = await startRedis(context);
    ask('acl', 'setuser', 'guest', 'on', '>sesame', '~*', '+@all', ...denied.split(' '));
    const worker = await startWorker('simulated.yaml', url, { HOLD: '1' });
    const { status, stderr } = await bench().run([
      ...SIMULATED,
      `--redis=redis://guest:sesame@${address}`,
    ]);
    worker.write('release');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/NOPERM|can't run|ACL/)]);
  },
);

test('a worker whose user lacks a permission ends with the reason', async (context) => {
  const { address, ask } = await startRedis(context);
  ask('acl', 'setuser', 'guest', 'on', '>sesame', '~*', '+@all', '-bzpopmin');
  const args = ['worker', 'simulated.yaml', `--redis=redis://guest:sesame@${address}`];
  const { status, stderr } = await bench().run(args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/NOPERM.*bzpopmin/)]);
});
