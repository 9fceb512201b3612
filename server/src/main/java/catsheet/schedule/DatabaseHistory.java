package catsheet.schedule;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * History in PostgreSQL. A claim is an advisory lock, which the database drops with its connection.
 */
record DatabaseHistory(Database database) implements History {
  @Override
  public Optional<Claim> claim(String job) {
    try {
      Connection connection = database.getConnection();
      Claim claim = () -> release(connection);
      boolean isHeld = false;
      try {
        connection.setAutoCommit(false);
        isHeld =
            Database.query(
                    connection,
                    "SELECT pg_try_advisory_xact_lock(hashtext(?))::text",
                    "catsheet job " + job)
                .contains("true");
        return isHeld ? Optional.of(claim) : Optional.empty();
      } finally {
        if (!isHeld) {
          claim.close();
        }
      }
    } catch (SQLException failure) {
      throw Database.unusable(failure);
    }
  }

  private static void release(Connection connection) {
    try (connection) {
      connection.rollback();
    } catch (SQLException failure) {
      throw Database.unusable(failure);
    }
  }

  @Override
  public void save(String job, Run run) {
    database.run(
        "INSERT INTO catsheet_runs VALUES (?, ?, ?) ON CONFLICT (job, id) DO UPDATE SET record = excluded.record",
        job,
        run.id(),
        run.toJson().toString());
    database.run(
        "DELETE FROM catsheet_runs WHERE job = ? AND id <= (SELECT id FROM catsheet_runs WHERE job = ? ORDER BY id DESC OFFSET "
            + KEPT_RUNS
            + " LIMIT 1)",
        job,
        job);
  }

  @Override
  public List<Run> runs(String job, int most) {
    return database
        .run(
            "SELECT id || ' ' || record FROM catsheet_runs WHERE job = ? ORDER BY id DESC LIMIT "
                + most,
            job)
        .stream()
        .map(row -> row.split(" ", 2))
        .map(parts -> Run.fromJson(parts[0], parts[1]))
        .toList();
  }

  @Override
  public Optional<String> mark(String job, String key) {
    return database
        .run("SELECT value FROM catsheet_marks WHERE job = ? AND key = ?", job, key)
        .stream()
        .findFirst();
  }

  @Override
  public void setMark(String job, String key, String value) {
    database.run(
        "INSERT INTO catsheet_marks VALUES (?, ?, ?) ON CONFLICT (job, key) DO UPDATE SET value = excluded.value",
        job,
        key,
        value);
  }

  @Override
  public void close() {
    database.shutdown();
  }
}
