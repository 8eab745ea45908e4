/** A worker thread's only argument. No real argument can hold this character, and asking Node would slow every start. */
export const THREAD_MARK = '\0';
