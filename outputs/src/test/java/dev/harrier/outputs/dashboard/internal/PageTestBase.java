package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.dashboard.internal.DashboardFixture.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Browser;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;

/** A browser and a dashboard, which a test opens and which are closed after it. */
abstract class PageTestBase {
    Browser browser;
    DashboardFixture fixture;

    @AfterEach
    void stop() throws IOException {
        if (fixture != null) {
            fixture.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    void shows(String selector, String... texts) {
        eventually(() -> assertThat(browser.texts(selector)).containsExactly(texts));
    }

    void mentions(String selector, String... parts) {
        eventually(() -> assertThat(String.join(" ", browser.texts(selector))).contains(parts));
    }
}
