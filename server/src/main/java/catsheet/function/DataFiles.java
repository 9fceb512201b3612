package catsheet.function;

import catsheet.numerics.Refusal;

/** Where loss tables that are too large for a sheet are kept. */
public interface DataFiles {
  /** For a calculator that has no home folder. */
  DataFiles NONE =
      name -> {
        throw new Refusal("There is no data folder here. Give the table as a range.");
      };

  /**
   * The file's table as it is now, with its {@link LossTable#source}. Refused if there is no such
   * file.
   */
  LossTable read(String name);
}
