import { startThreadEarly, THREAD_MARK } from '../check/threads/start.js';

// The command and its threads share one program, and so its compiled code.
if (process.argv[2] === THREAD_MARK) {
  import('../check/threads/main.js');
} else {
  startThreadEarly(process.argv.slice(2));
  import('./run.js').then(async ({ run }) => {
    process.exitCode = await run(process.argv.slice(2));
    // Once all output has gone, taking the heap apart is only a waste of time.
    process.once('beforeExit', () => process.exit());
  });
}
