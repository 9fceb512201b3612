package catsheet.contract;

/** Interest, as continuously compounded zero rates by term from now. */
public interface Discounting {
  /** The rate for money paid so many years from now. */
  double zeroRate(double years);

  /** Today's value of 1 that is paid then. */
  default double discount(double years) {
    return Math.exp(-zeroRate(years) * years);
  }
}
