/** How a thread learns that its job is no longer wanted, so that it can stop without being ended. */

let flag: Int32Array | undefined;

/** The pool sets the flag's one number to 1. */
export function watchFlag(given: Int32Array | undefined): void {
  flag = given;
}

export function askedToStop(): boolean {
  return flag !== undefined && Atomics.load(flag, 0) === 1;
}
