/**
 * Options for a test that needs something which a machine may lack. It is then skipped with the
 * reason, except where CI=true: there it runs, and so fails.
 */
export function needs(isPresent, what) {
  return isPresent || process.env.CI === "true" ? {} : { skip: `Skipped: needs ${what}` };
}
