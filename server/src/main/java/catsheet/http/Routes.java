package catsheet.http;

import catsheet.function.Catalogue;
import catsheet.function.Limits;
import catsheet.function.Product;
import catsheet.http.Replies.Document;
import com.google.gson.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Says what answers each path. */
final class Routes extends Handler.Abstract {
  private static final String EVALUATE = "/v1/evaluate";
  private static final String METADATA = "/functions.json";

  private final EvaluateRoute evaluate;
  private final Map<String, Document> generated;

  Routes(URI origin, Limits limits, EvaluateRoute evaluate) {
    this.evaluate = evaluate;
    this.generated =
        Map.of(
            "/",
            AddInFiles.page(),
            "/manifest.xml",
            new Document("application/xml; charset=utf-8", AddInFiles.manifest(origin)),
            METADATA,
            new Document(FunctionMetadata.forExcel(Catalogue.functions())),
            "/catalogue.js",
            new Document(
                AddInFiles.JAVASCRIPT,
                "globalThis.CATALOGUE = "
                    + FunctionMetadata.forAddIn(Catalogue.sections(), limits)
                    + ";\n"),
            "/health",
            health());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    try {
      route(request, response, callback);
    } catch (Rejection rejection) {
      Replies.reject(response, rejection, callback);
    }
    return true;
  }

  private void route(Request request, Response response, Callback callback) {
    String path = String.valueOf(Request.getPathInContext(request));
    if (path.equals(EVALUATE)) {
      allow(request, response, List.of("POST"));
      evaluate.handle(request, response, callback);
    } else if (path.equals(METADATA)) {
      shareWithAnyOrigin(request, response, callback);
    } else {
      Document document =
          Optional.ofNullable(generated.get(path))
              .or(() -> AddInFiles.at(path))
              .orElseThrow(
                  () ->
                      new Rejection(HttpStatus.NOT_FOUND_404, "There is nothing at " + path + "."));
      allow(request, response, List.of("GET", "HEAD"));
      Replies.send(response, document, callback);
    }
  }

  /** Excel on the web fetches the metadata from its own page, not from the add-in's. */
  private void shareWithAnyOrigin(Request request, Response response, Callback callback) {
    allow(request, response, List.of("GET", "HEAD", "OPTIONS"));
    response.getHeaders().put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
    if (!request.getMethod().equals("OPTIONS")) {
      Replies.send(response, generated.get(METADATA), callback);
      return;
    }
    response.setStatus(HttpStatus.NO_CONTENT_204);
    response
        .getHeaders()
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, "GET")
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, "*")
        .put("Access-Control-Allow-Private-Network", "true");
    callback.succeeded();
  }

  private static void allow(Request request, Response response, List<String> methods) {
    if (!methods.contains(request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods));
      throw new Rejection(
          HttpStatus.METHOD_NOT_ALLOWED_405,
          "This path takes " + methods.get(0) + ", not " + request.getMethod() + ".");
    }
  }

  private static Document health() {
    JsonObject health = new JsonObject();
    health.addProperty("status", "ok");
    health.addProperty("version", Product.VERSION);
    return new Document(health);
  }
}
