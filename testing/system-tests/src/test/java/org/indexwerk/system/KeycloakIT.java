package org.indexwerk.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.indexwerk.testing.Browsers;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The desk behind a real Keycloak, whose access tokens last 20 seconds. {@code system-tests/keycloak} starts this. */
@EnabledIfSystemProperty(named = "indexwerk.keycloak", matches = ".+")
class KeycloakIT {
    private static final Path CHROMIUM = Path.of(System.getProperty("indexwerk.chromium", "/usr/bin/chromium"));
    private static final int PATIENCE_MILLIS = 45_000;

    private static RunningPlatform platform;
    private static Keycloak keycloak;
    private static Playwright playwright;
    private static Browser browser;

    /** The two start side by side, so the services must cope with a provider that is not there yet. */
    @BeforeAll
    static void start() throws IOException, InterruptedException {
        Browsers.require(CHROMIUM);
        platform = SharedPlatform.create("--four-eyes");
        keycloak = new Keycloak(
                Path.of(System.getProperty("indexwerk.keycloak")),
                platform.newFolder(),
                platform.uri("publication", "/desk"));
        platform.withEnvironment("QUARKUS_OIDC_AUTH_SERVER_URL", keycloak.issuer())
                .withEnvironment("QUARKUS_OIDC_CLIENT_ID", Keycloak.CLIENT)
                .withEnvironment("QUARKUS_OIDC_CREDENTIALS_SECRET", keycloak.secret)
                .start();
        Path book = platform.newFolder();
        Books.write(book, "indices/STAFF.yaml", """
                id: STAFF
                currency: EUR
                start: {date: 2025-03-03, level: 100}
                basket: {weights: {TEAK: 100%}}
                """);
        Books.write(book, "prices/TEAK.csv", "date,close\n2025-03-03,10\n2025-03-04,11\n");
        platform.command("load", book).orThrow();
        keycloak.awaitReadiness();

        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(CHROMIUM));
    }

    @AfterEach
    void closeThePages() {
        browser.contexts().forEach(context -> context.close());
    }

    @AfterAll
    static void stop() throws IOException {
        try (RunningPlatform started = platform;
                Keycloak provider = keycloak;
                Playwright driver = playwright) {
            if (started != null) {
                started.saveLogs(Path.of("target/logs/keycloak"));
            }
        }
    }

    @Test
    void aPersonIsTheIssuerAndTheSubjectSoANewUserNameIsNoSecondPerson() throws IOException {
        String author = keycloak.add("author", "operator");
        keycloak.add("approver", "operator");
        Page first = signedIn("author", "/desk/uploads");
        first.setInputFiles(
                "[name=file]",
                Files.writeString(platform.newFolder().resolve("TEAK.csv"), "date,close\n2025-03-04,11.5\n"));
        press(first, "Read it");
        first.fill("#verdict [name=reason]", "A typo");
        press(first, "Preview the correction");
        first.fill("[name=notice]", "A close was wrong");
        press(first, "Send the correction");
        assertThat(first.locator("#decision")).containsText("another person must approve it");
        String correction = first.url().substring(address("").length());

        keycloak.rename(author, "renamed");
        Page again = signedIn("renamed", correction);
        assertThat(again.locator("header form")).containsText(keycloak.issuer() + "#" + author);
        assertThat(again.locator("#decision")).containsText("another person must approve it");
        Page second = signedIn("approver", correction);
        press(second, "Approve");

        assertThat(second.locator("#state")).containsText("Applied");
        second.navigate(address("/desk/records?action=correction"));
        assertThat(second.locator("tbody")).containsText(keycloak.issuer() + "#" + author);
    }

    @Test
    void aSessionOutlastsItsTokensUntilTheProviderEndsIt() throws IOException {
        keycloak.add("staying", "operator");
        String ended = keycloak.add("ended", "operator");
        Page staying = signedIn("staying", "/desk/records");
        Page today = signedIn("ended", "/desk");
        Page searching = signedIn("ended", "/desk/records");
        Page sending = signedIn("ended", "/desk/records");
        List<String> asked = new ArrayList<>();
        staying.onRequest(request -> asked.add(request.url()));

        keycloak.signOut(ended);
        awaitExpiryOf(keycloak.accessToken("staying"));

        press(staying, "Verify the hash chains");
        assertThat(staying).hasURL(address("/desk/records/verification"));
        assertThat(staying.locator("main")).containsText("market-data");
        Assertions.assertThat(asked).isNotEmpty().allMatch(url -> url.startsWith(address("/")));
        assertThat(today.locator("#kc-login")).isVisible();
        press(searching, "Search");
        assertThat(searching.locator("#kc-login")).isVisible();
        press(sending, "Verify the hash chains");
        assertThat(sending.locator("h1")).hasText("Sign in to the desk");
    }

    @Test
    void signingOutEndsTheSessionAtTheDeskAndAtTheProvider() throws IOException {
        keycloak.add("leaving", "committee");
        Page page = signedIn("leaving", "/desk");
        Page copy = newPage();
        copy.context().addCookies(page.context().cookies(address("/")));
        Assertions.assertThat(status(copy, "/indices/STAFF")).isEqualTo(200);
        Assertions.assertThat(status(copy, "/api/v1/indices/STAFF")).isEqualTo(404);

        page.click("button:text-is('Sign out')");

        page.click("a:text-is('Sign in with your identity provider')");
        assertThat(page.locator("#kc-login")).isVisible();
        Assertions.assertThat(status(copy, "/indices/STAFF")).isEqualTo(404);
        logIn(page, "leaving");
        assertThat(page.locator("h1")).hasText("Today");
    }

    @Test
    void someoneWithoutARoleIsToldSoAndSeesNothingPrivate() throws IOException {
        String subject = keycloak.add("visitor");
        Page page = newPage();

        page.navigate(address("/desk"));
        logIn(page, "visitor");

        assertThat(page.locator(".gate [role=alert]"))
                .containsText("gives neither to " + keycloak.issuer() + "#" + subject);
        Assertions.assertThat(status(page, "/indices/STAFF")).isEqualTo(404);
    }

    @Test
    void aLinkAndAPastedTokenStillSignIn() throws IOException {
        keycloak.add("pasting", "operator");
        Page page = newPage();

        page.navigate(platform.command("desk").orThrow().out().strip());
        assertThat(page.locator("h1")).hasText("Today");
        for (String token : List.of(platform.token("committee"), keycloak.accessToken("pasting"))) {
            page.click("button:text-is('Sign out')");
            page.fill("[name=token]", token);
            press(page, "Sign in");
            assertThat(page.locator("h1")).hasText("Today");
        }
    }

    /** In a browser profile of its own. */
    private static Page signedIn(String user, String path) {
        Page page = newPage();
        page.navigate(address(path));
        logIn(page, user);
        assertThat(page).hasURL(address(path));
        return page;
    }

    private static Page newPage() {
        Page page = browser.newContext().newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onDialog(Dialog::accept);
        return page;
    }

    private static void logIn(Page page, String user) {
        page.fill("#username", user);
        page.fill("#password", keycloak.secret);
        page.click("#kc-login");
    }

    /** Every token from before it has then expired too. */
    private static void awaitExpiryOf(String token) {
        Assertions.assertThat(statusWith(token)).isEqualTo(200);
        Awaitility.await().atMost(RunningPlatform.PATIENCE).until(() -> statusWith(token) == 401);
    }

    private static int statusWith(String token) {
        return platform.send(platform.request("market-data", null, "/api/v1/progress")
                        .header("Authorization", "Bearer " + token))
                .statusCode();
    }

    private static int status(Page page, String path) {
        return page.context().request().get(address(path)).status();
    }

    private static void press(Page page, String button) {
        page.click("main button:text-is('" + button + "')");
    }

    private static String address(String path) {
        return platform.uri("publication", path).toString();
    }
}
