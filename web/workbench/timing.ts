import { type Study, countRows } from "./study/study";

// A hidden page is not painted, and waits only this long.
const MOST_WAIT_MS = 60;
// To store or to send more rows than this takes long enough to be felt.
const MOST_ROWS_AT_ONCE = 1000;

/**
 * Lets the browser show a key's effect before work that the planner does not see. For a large study
 * it waits for `pause` milliseconds, so that such tasks come one at a time.
 */
export function afterPaint(study: Study, pause: number): Promise<void> {
  const isLarge = countRows(study) > MOST_ROWS_AT_ONCE;
  return new Promise((resume) => {
    if (!isLarge) requestAnimationFrame(() => setTimeout(resume));
    setTimeout(resume, isLarge ? pause : MOST_WAIT_MS);
  });
}
