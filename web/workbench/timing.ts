// A hidden page is not painted, and waits only this long.
const MOST_WAIT_MS = 60;

/** Lets the browser show a key's effect before work that the planner does not see. */
export function afterPaint(): Promise<void> {
  return new Promise((resume) => {
    requestAnimationFrame(() => setTimeout(resume));
    setTimeout(resume, MOST_WAIT_MS);
  });
}
