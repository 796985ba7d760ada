/** Every public function and constant of this folder. */
export * from './plain.js';
