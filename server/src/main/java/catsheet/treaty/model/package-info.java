/**
 * The one tree of models, with a node for every builder, and the index that is made from it at the
 * end. Read {@link catsheet.treaty.model.Subject} first.
 *
 * <p>This package is internal: it may change in any release.
 */
package catsheet.treaty.model;
