/**
 * The terms of a layer as a slip states them, and as a year uses them up. Read {@link
 * catsheet.treaty.Treaty} first. Its sub-packages put them on models. None knows a price, a cell or
 * a file.
 *
 * <p>Programs get a treaty from {@code Bond.cover()}, so this package is offered.
 */
package catsheet.treaty;
