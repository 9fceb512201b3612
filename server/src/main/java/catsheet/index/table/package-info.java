/**
 * What a loss table says apart from its amounts: its years, and which events fall in them. Read
 * {@link catsheet.index.table.Occurrences} first.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.index.table;
