import fc from 'fast-check';

fc.configureGlobal({ seed: 20240607, numRuns: 100 });
