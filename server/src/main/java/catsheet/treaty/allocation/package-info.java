/**
 * Each part's share of a book's risk. Read {@link catsheet.treaty.allocation.Allocation} first.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.treaty.allocation;
