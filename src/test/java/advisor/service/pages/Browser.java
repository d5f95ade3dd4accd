package advisor.service.pages;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import advisor.json.Resources;
import advisor.platform.security.Role;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;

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
        block();
        script("if (location.host) sessionStorage.clear()");
        driver.get("about:blank");
        // The API's refusals are logged too, and some tests ask for them.
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
                .filteredOn(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .extracting(LogEntry::getMessage)
                .allMatch(message ->
                        message.matches(".*/v1/.* status of 4\\d\\d.*|.*ERR_BLOCKED_BY_CLIENT.*|.*chart-library.*"));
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

    /** With that member's own token. */
    void open(TestFund fund, String member) {
        open("/ui/member#token=" + token(fund, member) + "&fund=" + fund.id() + "&member=" + encode(member));
    }

    static String token(TestFund fund, String member) {
        return fund.service().service().tokens().sign(Role.MEMBER, List.of(fund.id()), member, Duration.ofHours(1));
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

    void resize(int width) {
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

    /** The page may change between the two, so the second goes to whatever the selector then finds. */
    void clickTwice(String selector, Runnable between) {
        String click =
                "document.querySelector('%s').dispatchEvent(new MouseEvent('click', {bubbles: true, detail: %d}))";
        script(click.formatted(selector, 1));
        between.run();
        script(click.formatted(selector, 2));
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

    /** Fails on what axe rates serious or critical, in light and in dark. */
    void assertAccessible() {
        script(Resources.text("/axe.min.js"));
        for (String scheme : List.of("dark", "light")) {
            driver.executeCdpCommand(
                    "Emulation.setEmulatedMedia",
                    Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
            assertThat((List<?>) script("""
                    return axe.run({preload: false}).then(({violations}) => violations
                      .filter(({impact}) => ["serious", "critical"].includes(impact))
                      .flatMap(({id, nodes}) => nodes.map(({target}) => id + ": " + target)))""")).as(scheme).isEmpty();
        }
    }

    /** On A4 and on Letter, whichever takes more. */
    long printedPages() {
        return Stream.of(PageSize.ISO_A4, PageSize.US_LETTER)
                .mapToLong(size -> {
                    PrintOptions options = new PrintOptions();
                    options.setPageSize(size);
                    String pdf = new String(
                            Base64.getDecoder().decode(driver.print(options).getContent()),
                            StandardCharsets.ISO_8859_1);
                    return Pattern.compile("/Type\\s*/Page\\b")
                            .matcher(pdf)
                            .results()
                            .count();
                })
                .max()
                .orElseThrow();
    }

    /** The text that a print of the page has. */
    String printed() {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            return text("body");
        } finally {
            driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    /** Makes requests for these addresses fail, and no others. */
    void block(String... patterns) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
    }

    void back() {
        driver.navigate().back();
    }

    /** Opens an address in a tab that inherits nothing, as a middle click does, and closes it after the check. */
    void inNewTab(String url, Runnable check) {
        String first = driver.getWindowHandle();
        driver.switchTo().newWindow(WindowType.TAB).get(url);
        try {
            check.run();
        } finally {
            driver.close();
            driver.switchTo().window(first);
        }
    }

    /** How many presses of Tab lead from the top of the page to the element. */
    int tabsTo(String selector) {
        int presses = 0;
        for (; presses < 100 && !driver.switchTo().activeElement().equals(find(selector)); presses++) {
            new Actions(driver).sendKeys(Keys.TAB).perform();
        }
        return presses;
    }

    String value(String selector) {
        return find(selector).getDomProperty("value");
    }

    void soon(Runnable check) {
        eventually().ignoreExceptionsInstanceOf(WebDriverException.class).untilAsserted(check::run);
    }
}
