// On Node 20 a worker does not inherit the TypeScript loader, so this turns it on and then loads the task.
import { register } from 'tsx/esm/api';

register();
export default (await import('./splitting.js')).default;
