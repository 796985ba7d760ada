/**
 * The file that piscina starts a thread with. It is CommonJS because piscina loads it with `require`, and
 * Node 20 aborts the whole process if a thread is stopped in the middle of requiring an ES module.
 */
module.exports = async (job: import('./task.js').Job): Promise<unknown> =>
  (await import('./worker.js')).runJob(job);
