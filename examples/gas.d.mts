/** The module that `glibc-random emcc -DMIXED gas.c -o gas.mjs` builds. Calling it runs `main`. */
export default function runGas(module: { gaussian(): number; arguments: string[] }): Promise<unknown>;
