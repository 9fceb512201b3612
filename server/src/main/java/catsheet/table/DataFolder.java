package catsheet.table;

import catsheet.function.DataFiles;
import catsheet.function.LossTable;
import catsheet.function.Value;
import catsheet.numerics.Refusal;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The folder of loss tables that formulas name. Nothing outside it can be reached. */
public final class DataFolder implements DataFiles {
  /**
   * A file system's clock may be this coarse, so a file so new could change again and look the
   * same.
   */
  private static final Duration CLOCK_TICK = Duration.ofSeconds(2);

  private final Path folder;
  private final long mostBytes;
  private final Cache<Path, Reading> readings =
      Caffeine.newBuilder()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 8 / 1024)
          .weigher((Path file, Reading reading) -> (int) (reading.table.bytes() / 1024) + 1)
          .executor(Runnable::run)
          .build();

  /** What the file system said of a file just before it was read. */
  private record Reading(Map<String, Object> attributes, boolean wasSettled, LossTable table) {}

  /** The folder need not exist. */
  public DataFolder(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  @Override
  public LossTable read(String name) {
    Path file = resolve(name);
    Reading known = readings.getIfPresent(file);
    return known != null && isCurrent(known, file, name) ? known.table : load(file, name);
  }

  private static boolean isCurrent(Reading reading, Path file, String name) {
    return reading.wasSettled
        && reading.attributes.equals(attributesOf(file, name))
        && reading.table.source().orElseThrow().name().equals(name);
  }

  /**
   * One at a time: a large file takes much of the heap while it is read, and its callers come
   * together.
   */
  private synchronized LossTable load(Path file, String name) {
    Reading known = readings.getIfPresent(file);
    if (known != null && isCurrent(known, file, name)) {
      return known.table;
    }
    Map<String, Object> attributes = attributesOf(file, name);
    Instant now = Instant.now();
    UserFile content = UserFile.read(file, Path.of(name), mostBytes);
    if (!attributes.equals(attributesOf(file, name))) {
      throw Refusal.of("%s is being written. Calculate again when it is complete.", name);
    }
    LossTable.Source source = new LossTable.Source(name, content.hash());
    LossTable table =
        known != null && known.table.source().orElseThrow().equals(source)
            ? known.table
            : tableOf(content, source);
    boolean isSettled =
        attributes.values().stream()
            .noneMatch(
                value ->
                    value instanceof FileTime time
                        && Duration.between(time.toInstant(), now).abs().compareTo(CLOCK_TICK) < 0);
    readings.put(file, new Reading(attributes, isSettled, table));
    return table;
  }

  private static LossTable tableOf(UserFile content, LossTable.Source source) {
    DataFile data = DataFile.ofLossTable(content, ReadOptions.NONE);
    List<Column> columns = data.lossColumns();
    LossTable.Builder table = new LossTable.Builder(columns.stream().map(Column::header).toList());
    data.forEachEntry(
        columns,
        /* allowsBlanks= */ false,
        new ArrayList<>(),
        entry -> {
          if (entry.fault().isPresent()) {
            throw new Refusal(entry.fault().get() + ".");
          }
          table.add((int) entry.number(), entry.values());
        });
    return table.build(Optional.of(source));
  }

  /**
   * A name that leads outside gets the same answer as one that is not there, and so reveals
   * nothing.
   */
  private Path resolve(String name) {
    try {
      Path real = folder.toRealPath();
      Path named = real.resolve(name).normalize();
      if (!Path.of(name).isAbsolute()
          && named.startsWith(real)
          && named.toRealPath().startsWith(real)
          && Files.isRegularFile(named)) {
        return named;
      }
    } catch (IOException | InvalidPathException absent) {
      // Said below.
    }
    throw Refusal.of(
        "table must be a range, or the name of a file in the folder \"data\" of Catsheet's home folder, but there is none there called %s.",
        Value.of(name).describe().replaceFirst("^the text ", ""));
  }

  /**
   * Unix's time of the last change of any kind cannot be set back, as the time of modification can.
   */
  private static Map<String, Object> attributesOf(Path file, String name) {
    boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
          file,
          isUnix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime,creationTime");
    } catch (IOException unreadable) {
      throw Refusal.of("%s cannot be read.", name);
    }
  }
}
