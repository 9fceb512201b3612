package catsheet.http;

import catsheet.function.Calculator;
import catsheet.schedule.Job;
import catsheet.schedule.Jobs;
import java.util.function.Predicate;

/**
 * What the server serves.
 *
 * @param starter starts a job in the background, and is false if it is running already
 */
public record Services(Calculator calculator, Jobs jobs, Predicate<Job> starter, Tokens tokens) {}
