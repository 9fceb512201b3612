package catsheet.http;

import static catsheet.http.TestServer.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.Parts;
import catsheet.schedule.Jobs;
import catsheet.schedule.Settings;
import catsheet.workbook.template.Template;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The routes beside /v1/evaluate, and their OpenAPI description. */
@Timeout(120)
class ServiceRoutesTest {
  @TempDir Path folder;
  private Path home;
  private TestServer server;
  private Jobs jobs;

  @BeforeEach
  void start() throws IOException {
    home = Files.createDirectory(folder.resolve("home"));
    Files.write(home.resolve("bond.xlsx"), Template.CAT_BOND.content());
    Files.writeString(
        home.resolve(Settings.FILE),
        """
        [jobs.cat-bond]
        book = 'bond.xlsx'
        out = 'out.xlsx'
        cron = '0 7 * * *'
        print = ['Price']
        [jobs.outside]
        book = 'bond.xlsx'
        out = '../outside.xlsx'
        """);
    jobs = new Jobs(Settings.in(home), Cat.CALCULATOR);
    server =
        new TestServer(
            TestServer.PLAIN,
            new Services(
                Cat.CALCULATOR, jobs, job -> jobs.runNow(job).isPresent(), new Tokens(home)));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private HttpResponse<String> post(String path, String body) {
    return server.send(server.request(path).POST(BodyPublishers.ofString(body)));
  }

  private static JsonObject json(HttpResponse<String> reply) {
    return JsonParser.parseString(reply.body()).getAsJsonObject();
  }

  @Test
  void theDescriptionHasEveryRouteAndEachAnswersAsItSays() {
    JsonObject api = json(server.get("/openapi.json"));
    jobs.runNow(jobs.settings().job("cat-bond"));
    List<String> described = new ArrayList<>();
    api.getAsJsonObject("paths")
        .asMap()
        .forEach(
            (path, methods) ->
                methods
                    .getAsJsonObject()
                    .asMap()
                    .forEach(
                        (method, entry) -> {
                          JsonObject operation = entry.getAsJsonObject();
                          described.add(
                              method.toUpperCase(Locale.ROOT)
                                  + " "
                                  + path
                                  + " "
                                  + operation.has("security"));
                          HttpResponse<String> reply =
                              server.send(
                                  server
                                      .request(path.replace("{name}", "cat-bond"))
                                      .method(
                                          method.toUpperCase(Locale.ROOT),
                                          BodyPublishers.ofString(exampleOf(operation))));
                          JsonObject promised =
                              operation
                                  .getAsJsonObject("responses")
                                  .getAsJsonObject(Integer.toString(reply.statusCode()));
                          assertThat(promised)
                              .as("%s %s gave %s", method, path, reply.statusCode())
                              .isNotNull();
                          if (promised.has("content")) {
                            JsonObject content =
                                promised
                                    .getAsJsonObject("content")
                                    .getAsJsonObject(
                                        reply
                                            .headers()
                                            .firstValue("Content-Type")
                                            .orElseThrow()
                                            .split(";", -1)[0]);
                            assertThat(
                                    !content.has("schema")
                                        || fits(
                                            json(reply), content.getAsJsonObject("schema"), api))
                                .as(path)
                                .isTrue();
                          }
                        }));
    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            server.routes().stream()
                .map(route -> route.method() + " " + route.path() + " " + route.isPublic())
                .toList());
  }

  private static String exampleOf(JsonObject operation) {
    return Stream.ofNullable(operation.getAsJsonObject("requestBody"))
        .flatMap(body -> body.getAsJsonObject("content").asMap().values().stream())
        .flatMap(type -> Stream.ofNullable(type.getAsJsonObject().get("example")))
        .map(example -> example.isJsonPrimitive() ? example.getAsString() : example.toString())
        .findFirst()
        .orElse("");
  }

  /** Judges the shape: which members an object has, and where the arrays are. */
  private static boolean fits(JsonElement value, JsonObject schema, JsonObject api) {
    if (schema.has("$ref")) {
      return fits(
          value,
          api.getAsJsonObject("components")
              .getAsJsonObject("schemas")
              .getAsJsonObject(schema.get("$ref").getAsString().replaceAll(".*/", "")),
          api);
    } else if (schema.has("oneOf")) {
      return schema.getAsJsonArray("oneOf").asList().stream()
          .anyMatch(one -> fits(value, one.getAsJsonObject(), api));
    } else if (value instanceof JsonArray items) {
      return schema.has("items")
          && items.asList().stream()
              .allMatch(item -> fits(item, schema.getAsJsonObject("items"), api));
    } else if (value instanceof JsonObject object) {
      return (!schema.has("required")
              || schema.getAsJsonArray("required").asList().stream()
                  .allMatch(name -> object.has(name.getAsString())))
          && object.entrySet().stream()
              .allMatch(
                  member ->
                      (schema.has("properties")
                                  ? schema.getAsJsonObject("properties").get(member.getKey())
                                  : schema.get("additionalProperties"))
                              instanceof JsonObject inner
                          && fits(member.getValue(), inner, api));
    }
    return !schema.has("items") && !schema.has("additionalProperties");
  }

  @Test
  void aJobIsRunListedAndDownloadedButNothingIsServedFromOutsideTheHomeFolder() throws IOException {
    assertRejected(server.get("/v1/jobs/cat-bond/output"), 404, "no output yet");
    assertThat(post("/v1/jobs/cat-bond/runs", "").statusCode()).isEqualTo(202);
    post("/v1/jobs/outside/runs", "");

    assertThat(server.get("/v1/jobs/cat-bond/runs").body())
        .contains("\"status\":\"done\"", "\"Price\":\"1.05");
    assertThat(server.download(server.origin() + "/v1/jobs/cat-bond/output").body())
        .isEqualTo(Files.readAllBytes(home.resolve("out.xlsx")));
    assertRejected(server.get("/v1/jobs/outside/output"), 404, "outside the home folder");
    Files.delete(home.resolve("out.xlsx"));
    Files.createSymbolicLink(home.resolve("out.xlsx"), folder.resolve("outside.xlsx"));
    assertRejected(server.get("/v1/jobs/cat-bond/output"), 404, "outside the home folder");
    assertRejected(post("/v1/jobs/noon/runs", ""), 404, "The jobs are: cat-bond, outside");
  }

  @Test
  void aReportIsMadeFromTheBodyWhateverTheFileIsCalled() throws IOException {
    String losses = "When,Loss\n2021-02-13,100\n2021-08-29,TBD\n2022-09-28,200\n2022-10-01,75\n";
    String path =
        "/v1/templates/cat-bond/report?file=../../bond.xlsx&column.Date=When&set.Family=exponential";
    assertRejected(post(path, losses), 422, "Row 3");
    assertRejected(post(path + "&sett.Rate=1", losses), 400, "sett.Rate");

    JsonObject report = json(post(path + "&skip-bad-rows=true", losses));

    assertThat(report.getAsJsonObject("outputs").get("Event_Rate").getAsDouble())
        .isCloseTo(3 / (730 / 365.25), within(1e-12));
    assertThat(report.get("notes").toString()).contains("TBD");
    assertThat(
            Parts.of(Base64.getDecoder().decode(report.get("workbook").getAsString()))
                .get("xl/sharedStrings.xml"))
        .contains(".._.._bond.xlsx: 3 rows");
  }

  @Test
  void aFormulaIsCalculatedWithinTheLimitsAndCounted() {
    assertThat(post("/v1/formula", "=2*CAT.CDF(CAT.DIST.DISCRETE({1,2}),1)").body())
        .isEqualTo("{\"results\":[{\"value\":1.0}]}");
    assertThat(post("/v1/formula", "SEQUENCE(300000)").body())
        .contains("the limit is 250000 cells");
    assertRejected(post("/v1/formula", "1+".repeat(5000)), 413, "longer than Excel");
    server.results("{'calls': [{'fn': 'NOTHING'}]}");

    assertThat(server.get("/metrics").body())
        .contains(
            "catsheet_calls_total{outcome=\"refused\"} 1.0",
            "catsheet_requests_seconds_count{route=\"/v1/formula\",status=\"200\"} 2",
            "jvm_memory_used_bytes",
            "catsheet_job_failing");
  }
}
