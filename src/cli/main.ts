import { isMainThread } from 'node:worker_threads';

// The command and its threads share one bundle, and so its compiled code.
if (isMainThread) {
  import('./run.js').then(async ({ run }) => {
    process.exitCode = await run(process.argv.slice(2), process);
  });
} else {
  import('../check/threads/main.js');
}
