package catsheet.function;

import catsheet.numerics.Internal;
import java.util.List;
import java.util.Optional;

/** One argument of a worksheet function: its name, its help text and how a cell is read for it. */
public final class Parameter {
  /** How a cell or range is read. */
  enum Type {
    NUMBER(true),
    RATE(true),
    DATE(true),
    DAY(true),
    WORD(true),
    LOGICAL(true),
    MODEL(true),
    MODELS_BY_SIZE(false),
    MODELS(false),
    TEXTS(false),
    NUMBERS(false),
    DATES(false),
    TABLE(false),
    DATED_ROWS(false),
    LEVELS(false),
    LOSS_TABLE(false),
    HEADER(false),
    NAME(false),
    READING(false),
    PASSED_ON(false);

    private final boolean lifts;

    Type(boolean lifts) {
      this.lifts = lifts;
    }

    /** Whether a range gives one result per cell, and is not itself the argument. */
    boolean lifts() {
      return lifts;
    }
  }

  private final String name;
  private final String description;
  private final Type type;
  private List<String> words = List.of();
  private ModelKind modelKind = ModelKind.ANY;
  private boolean optional;
  private boolean repeating;
  private boolean zeroIsOmitted;
  private Optional<Value> standard = Optional.empty();

  private Parameter(String name, String description, Type type) {
    this.name = name;
    this.description = description;
    this.type = type;
  }

  @Internal
  public static Parameter number(String name, String description) {
    return new Parameter(name, description, Type.NUMBER);
  }

  /** A rate of interest: a number, for which a range of two columns means a zero curve. */
  @Internal
  public static Parameter rate(String name, String description) {
    return new Parameter(name, description, Type.RATE);
  }

  /** One calendar date, read as an Excel serial number. */
  @Internal
  public static Parameter date(String name, String description) {
    return new Parameter(name, description, Type.DATE).zeroIsOmitted();
  }

  /** One calendar day, for which a bare year will not do. */
  @Internal
  public static Parameter day(String name, String description) {
    return new Parameter(name, description, Type.DAY).zeroIsOmitted();
  }

  @Internal
  public static Parameter word(String name, String description, List<String> words) {
    Parameter parameter = new Parameter(name, description, Type.WORD).zeroIsOmitted();
    parameter.words = List.copyOf(words);
    return parameter;
  }

  @Internal
  public static Parameter logical(String name, String description) {
    return new Parameter(name, description, Type.LOGICAL);
  }

  @Internal
  public static Parameter model(String name, String description, ModelKind kind) {
    Parameter parameter = new Parameter(name, description, Type.MODEL).zeroIsOmitted();
    parameter.modelKind = kind;
    return parameter;
  }

  /** One model, or rows of a size and the model for it. */
  @Internal
  public static Parameter modelsBySize(String name, String description, ModelKind kind) {
    Parameter parameter = new Parameter(name, description, Type.MODELS_BY_SIZE).zeroIsOmitted();
    parameter.modelKind = kind;
    return parameter;
  }

  /** A range of models, taken whole. */
  @Internal
  public static Parameter models(String name, String description, ModelKind kind) {
    Parameter parameter = new Parameter(name, description, Type.MODELS).zeroIsOmitted();
    parameter.modelKind = kind;
    return parameter;
  }

  /** A range of names, taken whole. */
  @Internal
  public static Parameter texts(String name, String description) {
    return new Parameter(name, description, Type.TEXTS).zeroIsOmitted();
  }

  /** For a model: this word will do too. */
  @Internal
  public Parameter orWord(String word) {
    Parameter copy = copy();
    copy.words = List.of(word);
    return copy;
  }

  /** A row or column of numbers, taken whole. */
  @Internal
  public static Parameter numbers(String name, String description) {
    return new Parameter(name, description, Type.NUMBERS);
  }

  /** A row or column of calendar dates, taken whole. */
  @Internal
  public static Parameter dates(String name, String description) {
    return new Parameter(name, description, Type.DATES);
  }

  /** Rows of numbers, taken whole. */
  @Internal
  public static Parameter table(String name, String description) {
    return new Parameter(name, description, Type.TABLE).zeroIsOmitted();
  }

  /** Rows of a calendar date and then numbers, taken whole. */
  @Internal
  public static Parameter datedRows(String name, String description) {
    return new Parameter(name, description, Type.DATED_ROWS).zeroIsOmitted();
  }

  /** A growth rate, or rows of a year or date and a level, taken whole. */
  @Internal
  public static Parameter levels(String name, String description) {
    return new Parameter(name, description, Type.LEVELS);
  }

  /** A range with headers, or the name of a data file. */
  @Internal
  public static Parameter lossTable(String name, String description) {
    return new Parameter(name, description, Type.LOSS_TABLE).zeroIsOmitted();
  }

  /** A header of such a table. */
  @Internal
  public static Parameter header(String name, String description) {
    return new Parameter(name, description, Type.HEADER).zeroIsOmitted();
  }

  /** A name that the user makes up, by which models are tied together. */
  @Internal
  public static Parameter name(String name, String description) {
    return new Parameter(name, description, Type.NAME).zeroIsOmitted().optional();
  }

  /** What the user says of such a table's columns and rows. */
  @Internal
  public static Parameter reading(String name, String description) {
    return new Parameter(name, description, Type.READING).zeroIsOmitted();
  }

  /** This and all later arguments, unread, for another function to take. */
  @Internal
  public static Parameter passedOn(String name, String description) {
    return new Parameter(name, description, Type.PASSED_ON).repeating();
  }

  /** May be left out, and then has no value. */
  @Internal
  public Parameter optional() {
    Parameter copy = copy();
    copy.optional = true;
    return copy;
  }

  /** May be left out, and then has this value. */
  @Internal
  public Parameter byDefault(Value value) {
    Parameter copy = optional();
    copy.standard = Optional.of(value);
    return copy;
  }

  @Internal
  public Parameter byDefault(double number) {
    return byDefault(Value.of(number));
  }

  @Internal
  public Parameter byDefault(String word) {
    return byDefault(Value.of(word));
  }

  /** For an argument that cannot be 0, because Excel may send a blank cell as 0. */
  @Internal
  public Parameter zeroIsOmitted() {
    Parameter copy = copy();
    copy.zeroIsOmitted = true;
    return copy;
  }

  /** For a model that may be a number, where 0 is one of those. */
  @Internal
  public Parameter zeroIsANumber() {
    Parameter copy = copy();
    copy.zeroIsOmitted = false;
    return copy;
  }

  /** Takes this and all later arguments. Only for the last parameter. */
  @Internal
  public Parameter repeating() {
    Parameter copy = copy();
    copy.repeating = true;
    return copy;
  }

  private Parameter copy() {
    return named(name);
  }

  /** The same parameter under another name, for messages about one of several values. */
  Parameter named(String newName) {
    Parameter copy = new Parameter(newName, description, type);
    copy.words = words;
    copy.modelKind = modelKind;
    copy.optional = optional;
    copy.repeating = repeating;
    copy.zeroIsOmitted = zeroIsOmitted;
    copy.standard = standard;
    return copy;
  }

  /** The name that help and error messages use. */
  public String name() {
    return name;
  }

  /** Help text, which ends with the allowed words where there is a list of them. */
  public String description() {
    return type != Type.WORD
        ? description
        : description + " One of: " + String.join(", ", words) + ".";
  }

  /** Whether the argument may be left out. */
  public boolean isOptional() {
    return optional;
  }

  /** Whether it takes this and all later arguments. */
  public boolean isRepeating() {
    return repeating;
  }

  /** The value of an omitted argument, if it has one. */
  public Optional<Value> defaultValue() {
    return standard;
  }

  /** Whether numbers given for it are calendar dates, which count days in the 1900 system. */
  public boolean takesDates() {
    return type == Type.DATE || type == Type.DAY || type == Type.DATES;
  }

  /** Whether the numbers in its first column are such dates, and the others are not. */
  @Internal
  public boolean takesDatedRows() {
    return type == Type.DATED_ROWS || type == Type.LEVELS;
  }

  /**
   * Whether a 0 in it may mean something other than a blank cell does. Some versions of Excel send
   * the one for the other, so the add-in then looks at the cell.
   */
  @Internal
  public boolean tellsZeroFromBlank() {
    return switch (type) {
      case NUMBER, LOGICAL ->
          !zeroIsOmitted
              && standard.filter(List.of(Value.of(0), Value.of(false))::contains).isEmpty();
      case DATE, DAY, WORD, MODEL, MODELS, TEXTS, HEADER, NAME -> !zeroIsOmitted;
      default -> true;
    };
  }

  /** Whether a loss index will do for it. */
  @Internal
  public boolean takesIndex() {
    return (type == Type.MODEL || type == Type.MODELS) && modelKind.accepts(ModelKind.INDEX);
  }

  Type type() {
    return type;
  }

  @Internal
  public List<String> words() {
    return words;
  }

  ModelKind modelKind() {
    return modelKind;
  }

  boolean isZeroOmitted() {
    return zeroIsOmitted;
  }
}
