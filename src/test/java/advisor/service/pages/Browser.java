package advisor.service.pages;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import advisor.testing.TestService;
import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The installed Chromium, headless. A test fails if its page logs a script error or breaks the content policy. */
final class Browser implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    /** It warns when it has no DevTools bindings for this Chromium, and the tests use none. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    /** It leads to loopback, but neither the browser nor the service takes it for that. */
    static final String PUBLIC_HOST = "pensions.test";

    private ChromeDriver driver;

    @Override
    public void beforeAll(ExtensionContext context) {
        driver = start(program("chromium", "chromium-browser", "google-chrome"), program("chromedriver"));
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (driver != null) {
            driver.quit();
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        script("if (location.host) sessionStorage.clear()");
        driver.get("about:blank");
        // The API's refusals are logged too, and some tests ask for them.
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
                .filteredOn(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .extracting(LogEntry::getMessage)
                .allMatch(message -> message.matches(".*/v1/.* status of 4\\d\\d.*"));
    }

    private static File program(String... names) {
        File found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst()
                .orElse(null);
        String missing = "The pages' tests need " + names[0] + " on the PATH: apt-get install chromium chromium-driver";
        if (found == null && !"true".equals(System.getenv("CI"))) {
            System.err.println("Skipped. " + missing);
            assumeTrue(false, missing);
        }
        assertThat(found).as(missing).isNotNull();
        return found;
    }

    private static ChromeDriver start(File chromium, File chromedriver) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update", "--accept-lang=en-US")
                .addArguments("--no-proxy-server", "--host-resolver-rules=MAP " + PUBLIC_HOST + " 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // As root, Chromium does not start with its sandbox.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    static String encode(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** From a blank page, since a change of fragment alone would not wait for the new one. */
    void open(String path) {
        visit(TestService.shared().service().url() + path);
    }

    void visit(String url) {
        driver.get("about:blank");
        resize(1280);
        driver.get(url);
    }

    void reload() {
        driver.navigate().refresh();
    }

    String address() {
        return driver.getCurrentUrl();
    }

    private void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    Object script(String source) {
        return driver.executeScript(source);
    }

    /** Waits until the element shows all these texts. */
    void sees(String selector, String... texts) {
        soon(() -> assertThat(text(selector)).contains(texts));
    }

    String text(String selector) {
        return find(selector).getText();
    }

    List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** By keyboard, as every control must allow. */
    void press(String selector) {
        soon(() -> find(selector).sendKeys(Keys.ENTER));
    }

    void type(String selector, String text) {
        soon(() -> {
            find(selector).clear();
            find(selector).sendKeys(text);
        });
    }

    void assertFitsAPhone() {
        resize(320);
        soon(() -> assertThat(
                        script("const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
                .isEqualTo(0L));
    }

    void soon(Runnable check) {
        eventually().ignoreExceptionsInstanceOf(WebDriverException.class).untilAsserted(check::run);
    }
}
