import { setFlagsFromString } from 'node:v8';

/** Fits V8 to a server. Only `serve` calls it: a program that embeds an application owns its process. */
export function tuneForServing(): void {
  // Left alone, V8 lets the heap grow to four times what is live before it collects, and a large plural shows that.
  setFlagsFromString('--heap-growing-percent=20');
  // A request passes through many short functions, each of which would stay slow for its first few thousand calls.
  setFlagsFromString(
    process.versions.v8.startsWith('11.') ? '--interrupt-budget=3000' : '--invocation-count-for-turbofan=500',
  );
}
