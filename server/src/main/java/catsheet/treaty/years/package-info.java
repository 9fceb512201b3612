/**
 * Terms and books on year tables, and the simulation of years. Read {@link
 * catsheet.treaty.years.YearPart} first.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.treaty.years;
