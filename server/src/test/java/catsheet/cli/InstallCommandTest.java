package catsheet.cli;

import static catsheet.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import catsheet.function.Product;
import catsheet.http.HomeFiles;
import catsheet.http.LocalCertificate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallCommandTest {
  @TempDir Path home;

  @Test
  void aDryRunPrintsEachSystemsStepsAndChangesNothing() {
    assertThat(run("install", "--dry-run", "--system", "windows", "--home", home).out())
        .contains(
            "certutil -user -addstore Root " + home.resolve("localhost.crt"),
            "Wef\\Developer /v " + Product.ADD_IN_ID);
    assertThat(run("install", "--dry-run", "--system", "mac", "--home", home).out())
        .contains("add-trusted-cert", "wef");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void uninstallingDistrustsEveryCertificateThatWasInstalled() {
    String first = LocalCertificate.keptIn(home, Instant.now(), notice -> {}).thumbprint();
    HomeFiles.noteTrusted(home, first);
    String renewed =
        LocalCertificate.keptIn(home, Instant.now().plus(Duration.ofDays(900)), notice -> {})
            .thumbprint();
    HomeFiles.noteTrusted(home, renewed);

    assertThat(run("uninstall", "--dry-run", "--system", "windows", "--home", home).out())
        .contains("reg delete", "-delstore Root " + first, "-delstore Root " + renewed);
    assertThat(first).isNotEqualTo(renewed);
  }

  @Test
  void tokensAreMadeListedAndRevoked() {
    assertThat(run("token", "create", "desk", "--home", home).out()).matches("cat_[\\w-]{43}");
    assertThat(run("token", "list", "--home", home).out()).startsWith("desk\t20");
    assertThat(run("token", "revoke", "desk", "--home", home).exitCode()).isZero();
    assertThat(run("token", "revoke", "desk", "--home", home).err()).contains("has no token");
    assertThat(
            run(
                    "serve",
                    "--http",
                    "--port",
                    "0",
                    "--public-url",
                    "https://cat.example",
                    "--home",
                    home)
                .err())
        .contains("needs tokens");
  }
}
