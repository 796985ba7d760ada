/** Where the build puts the commands' tasks. */

/** The module for the pool to load. */
export const TASKS_URL = new URL('./cli-tasks.js', import.meta.url);
