package catsheet.function;

import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * The one declaration of a function. Excel's metadata, the workbook evaluator, the model-text
 * parser and the reference manual are all derived from it.
 */
public final class WorksheetFunction {
  private final String name;
  private final String modelName;
  private final String description;
  private final List<Parameter> parameters;
  private final String example;
  private final Optional<ModelKind> modelKind;
  private final boolean returnsTable;
  private final Function<Arguments, ?> body;

  private WorksheetFunction(
      Draft draft,
      Optional<ModelKind> modelKind,
      boolean returnsTable,
      Function<Arguments, ?> body) {
    this.name = draft.name;
    this.modelName = draft.modelName;
    this.description = draft.description;
    this.parameters = draft.parameters;
    this.example = draft.example;
    this.modelKind = modelKind;
    this.returnsTable = returnsTable;
    this.body = body;
  }

  /** Starts a declaration. The name is without the namespace, such as {@code BOND.PRICE}. */
  @Internal
  public static Draft declare(String name, String description) {
    return new Draft(name, description);
  }

  /** The name without the namespace, such as {@code BOND.PRICE}. */
  public String name() {
    return name;
  }

  /** The permanent id that Excel saves in workbooks, such as {@code BOND_PRICE}. */
  public String id() {
    return name.replace('.', '_');
  }

  /** Help text. */
  public String description() {
    return description;
  }

  /** The arguments in order. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** A formula, without its equals sign, that runs as it stands. */
  public String example() {
    return example;
  }

  /** The name in model text, such as {@code lognormal} for {@code DIST.LOGNORMAL}. */
  @Internal
  public String modelName() {
    return modelName;
  }

  /** Whether it builds a model of a loss, which has an exceedance curve. */
  @Internal
  public boolean buildsLoss() {
    return modelKind.filter(ModelKind.LOSS::accepts).isPresent();
  }

  /** Present when the result is model text that spells out this very call. */
  Optional<ModelKind> modelKind() {
    return modelKind;
  }

  /** A table cannot be one cell of a grid, so such a function does not lift. */
  boolean returnsTable() {
    return returnsTable;
  }

  Object apply(Arguments arguments) {
    try {
      return body.apply(arguments);
    } catch (Refusal refusal) {
      throw refusal.advising(
          parameters.stream()
              .filter(one -> one.name().equals("method"))
              .flatMap(one -> one.words().stream())
              .toList());
    }
  }

  /** A declaration that still lacks its body. */
  @Internal
  public static final class Draft {
    private final String name;
    private final String description;
    private List<Parameter> parameters = List.of();
    private String example = "";
    private String modelName;

    private Draft(String name, String description) {
      this.name = name;
      this.description = description;
      this.modelName = name.replaceFirst("^(DIST|FREQ)\\.", "").toLowerCase(Locale.ROOT);
    }

    /** Gives the name in model text, where another function has the usual one. */
    public Draft writtenAs(String nameInModelText) {
      modelName = nameInModelText;
      return this;
    }

    public Draft takes(Parameter... inOrder) {
      parameters = List.of(inOrder);
      return this;
    }

    public Draft example(String formula) {
      example = formula;
      return this;
    }

    /** The call is itself a model. The body builds the object, which checks the arguments. */
    public WorksheetFunction builds(ModelKind kind, Function<Arguments, Object> body) {
      return new WorksheetFunction(this, Optional.of(kind), false, body);
    }

    /** The result is another function's model, as a fit's is. */
    public WorksheetFunction returnsModel(Function<Arguments, Model> body) {
      return new WorksheetFunction(this, Optional.empty(), false, body);
    }

    public WorksheetFunction returnsNumber(Function<Arguments, Double> body) {
      return new WorksheetFunction(this, Optional.empty(), false, body.andThen(Value::of));
    }

    public WorksheetFunction returnsTable(Function<Arguments, Value.Grid> body) {
      return new WorksheetFunction(this, Optional.empty(), true, body);
    }
  }
}
