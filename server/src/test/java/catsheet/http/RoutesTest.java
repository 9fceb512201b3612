package catsheet.http;

import static catsheet.http.TestServer.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import catsheet.function.Catalogue;
import catsheet.function.Limits;
import catsheet.function.Product;
import catsheet.function.WorksheetFunction;
import catsheet.numerics.Refusal;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

@Timeout(120)
class RoutesTest {
  private static final TestServer SERVER = TestServer.withRealFunctions();

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @Test
  void localhostAnswersOnBothOfItsAddresses() {
    String path = ":" + SERVER.origin().getPort() + "/health";
    assertThat(SERVER.download("http://127.0.0.1" + path).body()).asString().contains("\"ok\"");
    assumeTrue(Listeners.hasIpv6(), "Skipped: this machine has no ::1");
    assertThat(SERVER.download("http://[::1]" + path).body()).asString().contains(Product.VERSION);
  }

  @Test
  void aPortTakenOnlyOnIpv6IsRefusedSinceLocalhostMightLeadThere() throws IOException {
    assumeTrue(Listeners.hasIpv6(), "Skipped: this machine has no ::1");
    Services services = TestServer.services(TestServer.NO_HOME, Limits.configured());
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getAllByName("::1")[0])) {
      assertThatThrownBy(
              () ->
                  CatsheetServer.start(
                      Site.local(other.getLocalPort(), Optional.empty()), services))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("port " + other.getLocalPort());
    }
  }

  @Test
  void everyAddressInTheManifestIsServedHere() throws Exception {
    List<String> urls = inManifest("//@DefaultValue[contains(., '://')]");

    assertThat(urls).contains(SERVER.origin() + "/", SERVER.origin() + "/functions.json");
    for (String url : urls) {
      assertThat(url).startsWith(SERVER.origin() + "/");
      assertThat(SERVER.download(url).statusCode()).as(url).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 80})
  void eachRibbonIconHasTheSizeThatTheManifestSays(int size) throws Exception {
    String url =
        inManifest("//Image[@id = //Image[@size=" + size + "]/@resid]/@DefaultValue").get(0);

    assertThat(ImageIO.read(new ByteArrayInputStream(SERVER.download(url).body())).getWidth())
        .isEqualTo(size);
  }

  @Test
  void theManifestNamesTheProductAndOneSharedPage() throws Exception {
    assertThat(inManifest("/OfficeApp/Id")).containsExactly(Product.ADD_IN_ID);
    assertThat(inManifest("/OfficeApp/Version").get(0)).matches("[1-9]\\d*(\\.\\d+){3}");
    assertThat(inManifest("//String[@id = //Namespace/@resid]/@DefaultValue"))
        .containsExactly("CAT");
    assertThat(inManifest("//Resources//@id")).containsAll(inManifest("//@resid"));
    assertThat(inManifest("//FunctionFile/@resid | //Page/*/@resid | //Action/*/@resid"))
        .hasSize(3)
        .containsOnly(inManifest("//Runtime/@resid").get(0));
    assertThat(SERVER.get("/manifest.xml").body()).doesNotContain("{{");
  }

  @Test
  void theMetadataListsTheCatalogueForAnyOrigin() {
    HttpResponse<String> reply = SERVER.get("/functions.json");
    HttpResponse<String> preflight =
        SERVER.send(SERVER.request("/functions.json").method("OPTIONS", BodyPublishers.noBody()));

    assertThat(JsonParser.parseString(reply.body()).getAsJsonObject().getAsJsonArray("functions"))
        .extracting(function -> function.getAsJsonObject().get("id").getAsString())
        .contains("BOND_PRICE")
        .isEqualTo(Catalogue.functions().stream().map(WorksheetFunction::id).toList());
    assertThat(reply.headers().firstValue("Access-Control-Allow-Origin")).contains("*");
    assertThat(preflight.statusCode()).isEqualTo(204);
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Methods")).contains("GET");
  }

  @Test
  void thePageIsServedWithOfficesQueryAndItsModulesAsJavaScript() {
    assertThat(SERVER.get("/?_host_Info=Excel$Win32$16.01").body()).contains("<title>Catsheet");
    assertThat(SERVER.get("/calls/batcher.js").headers().firstValue("Content-Type"))
        .contains("text/javascript; charset=utf-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/nothing",
        "/nothing.js",
        "/calls/",
        "/manifest.template.xml",
        "/calls/../catsheet/version.txt",
        "/%3Cb%3E"
      })
  void anUnknownPathIsAJsonError(String path) {
    assertRejected(SERVER.get(path), 404, "There is nothing at");
  }

  @Test
  void aWrongMethodIsToldTheRightOne() {
    HttpResponse<String> reply = SERVER.get("/v1/evaluate");

    assertRejected(reply, 405, "takes POST");
    assertThat(reply.headers().firstValue("Allow")).contains("POST");
    assertRejected(SERVER.send(SERVER.request("/health").DELETE()), 405, "takes GET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET /../catsheet/version.txt HTTP/1.1", "GET /%zz HTTP/1.1", "nonsense"})
  void whatJettyRefusesIsAJsonErrorToo(String line) throws IOException {
    try (Socket client = SERVER.open(line + "\r\nHost: localhost\r\nConnection: close\r\n\r\n")) {
      assertThat(TestServer.readAll(client))
          .startsWith("HTTP/1.1 400")
          .endsWith("{\"error\":{\"message\":\"The request could not be served: Bad Request.\"}}");
    }
  }

  private static List<String> inManifest(String xpath) throws Exception {
    byte[] xml = SERVER.download(SERVER.origin() + "/manifest.xml").body();
    Document manifest =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml));
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(xpath, manifest, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
