package catsheet.function;

final class Arguments {}
