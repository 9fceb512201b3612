package catsheet.fit;

/**
 * The laws at one boundary of a family.
 *
 * @param tendency completes "the fit keeps improving as ..."
 * @param advice the families to try
 */
record Limit(Chart chart, String tendency, String advice) {}
