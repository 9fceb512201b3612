/**
 * What layer terms make of an amount, and of its law. Read {@link catsheet.loss.terms.Payout}
 * first. It knows no time.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.loss.terms;
