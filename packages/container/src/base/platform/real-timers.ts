// The timers that move bytes and keep the server's own limits. They are taken once, so that an application's tests can
// replace the global timers with fake ones: the server then still answers, and leaves no timer on the fake clock.
import timers from 'node:timers';
import { scheduler } from 'node:timers/promises';

export const { setTimeout, clearTimeout, setInterval, clearInterval } = timers;

/** Fake timers that were installed before this module loaded have another name. None of them replaces `yield`. */
export const setImmediate: (callback: () => void) => unknown =
  timers.setImmediate.name === 'setImmediate'
    ? timers.setImmediate
    : (callback) => void scheduler.yield().then(callback);
