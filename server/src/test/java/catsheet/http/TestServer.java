package catsheet.http;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.function.Calculator;
import catsheet.function.Limits;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A plain HTTP server on a free loopback port, and a client for it. */
final class TestServer implements AutoCloseable {
  static final Capacity ROOMY = new Capacity(2, 8, 256 << 20);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final CatsheetServer server;

  TestServer(Calculation calculation, Limits limits, Capacity capacity) {
    server = new CatsheetServer(0, Optional.empty(), calculation, limits, capacity);
  }

  static TestServer withRealFunctions() {
    return new TestServer(new Calculator(Limits.configured())::call, Limits.configured(), ROOMY);
  }

  URI origin() {
    return server.origin();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(origin() + path));
  }

  HttpResponse<String> send(HttpRequest.Builder request) {
    return client.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }

  HttpResponse<byte[]> download(String url) {
    return client
        .sendAsync(HttpRequest.newBuilder(URI.create(url)).build(), BodyHandlers.ofByteArray())
        .join();
  }

  HttpResponse<String> get(String path) {
    return send(request(path));
  }

  HttpResponse<String> post(BodyPublisher body) {
    return send(request("/v1/evaluate").POST(body));
  }

  /** In the body, a single quote stands for a double one. */
  HttpResponse<String> post(String body) {
    return postLater(body).join();
  }

  CompletableFuture<HttpResponse<String>> postLater(String body) {
    return client.sendAsync(
        request("/v1/evaluate").POST(BodyPublishers.ofString(body.replace('\'', '"'))).build(),
        BodyHandlers.ofString());
  }

  JsonArray results(String body) {
    return resultsIn(post(body));
  }

  /** A connection on which this text has been sent. */
  Socket open(String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), origin().getPort());
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  static String rawPost(String headers, String body) {
    return "POST /v1/evaluate HTTP/1.1\r\nConnection: close\r\n"
        + headers
        + "\r\nContent-Length: "
        + body.length()
        + "\r\n\r\n"
        + body.replace('\'', '"');
  }

  static String readAll(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  static JsonArray resultsIn(HttpResponse<String> reply) {
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return JsonParser.parseString(reply.body()).getAsJsonObject().getAsJsonArray("results");
  }

  static JsonElement valueIn(JsonElement result) {
    assertThat(result.getAsJsonObject().keySet()).as(result.toString()).containsExactly("value");
    return result.getAsJsonObject().get("value");
  }

  static String messageIn(JsonElement result) {
    assertThat(result.getAsJsonObject().keySet()).as(result.toString()).containsExactly("error");
    return result.getAsJsonObject().getAsJsonObject("error").get("message").getAsString();
  }

  static void assertRejected(HttpResponse<String> reply, int status, String words) {
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
    assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).contains("json");
    assertThat(messageIn(JsonParser.parseString(reply.body())))
        .contains(words)
        .doesNotContain("Exception");
  }

  @Override
  public void close() {
    server.close();
  }
}
