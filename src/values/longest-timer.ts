/** In milliseconds. `setTimeout` fires at once if it is given more. */
export const LONGEST_TIMER = 2 ** 31 - 1;
