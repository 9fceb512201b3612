/**
 * The terms of a layer as a slip states them, and as a year uses them up. Read {@link
 * catsheet.treaty.Treaty} first. Its sub-packages put them on models. None knows a price, a cell or
 * a file.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.treaty;
