/**
 * Event loss tables, and the events that several share. Read {@link
 * catsheet.treaty.events.EventTable} first.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.treaty.events;
