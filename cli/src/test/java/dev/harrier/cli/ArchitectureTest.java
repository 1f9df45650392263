package dev.harrier.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SHIPPED = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(place ->
                    !place.contains("/testkit/") && !place.contains("/testbed/") && !place.contains("/geyser/proto/"))
            .importPackages("dev.harrier");

    /** Each module, and all that it may use. */
    private static final Map<String, String> USES = Map.of(
            "core",
            "",
            "transport",
            "",
            "streams",
            "core transport",
            "simulator",
            "core transport streams",
            "sniper",
            "core transport streams",
            "latency",
            "core transport streams",
            "bron",
            "transport",
            "launchblitz",
            "transport",
            "outputs",
            "core transport streams sniper",
            "cli",
            "core transport streams simulator sniper latency bron launchblitz outputs");

    private static final String[] PURE = {
        "dev.harrier.core..",
        "dev.harrier.sniper.engine..",
        "dev.harrier.sniper.market..",
        "dev.harrier.sniper.strategy..",
        "dev.harrier.sniper.execution.."
    };

    /** The sniper's public package has the types that its parts share, and these, which put the parts together. */
    private static final Pattern STARTS_A_SNIPER =
            Pattern.compile("dev\\.harrier\\.sniper\\.(Sniper|Filters)(Builder)?(\\$.*)?");

    @Test
    void modulesUseOnlyWhatTheyMay() {
        classes()
                .should()
                .resideInAnyPackage(USES.keySet().stream()
                        .map(module -> "dev.harrier." + module + "..")
                        .toArray(String[]::new))
                .check(SHIPPED);
        USES.forEach(ArchitectureTest::assertUsesOnly);
        assertThatThrownBy(() -> assertUsesOnly("streams", "core")).hasMessageContaining("dev.harrier.transport");
    }

    private static void assertUsesOnly(String module, String allowed) {
        noClasses()
                .that()
                .resideInAPackage("dev.harrier." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.harrier\\.(?!(" + module + "|" + allowed.replace(' ', '|') + ")\\.).*")
                .allowEmptyShould(true)
                .check(SHIPPED);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(SHIPPED);
    }

    /**
     * A package and its {@code internal} one count as one: the public and the hidden half. That of cli is another
     * module.
     */
    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return !name.startsWith("dev.harrier.")
                    ? SliceIdentifier.ignore()
                    : STARTS_A_SNIPER.matcher(type.getName()).matches()
                            ? SliceIdentifier.of(type.getName().contains("Filters") ? "Filters" : "Sniper")
                            : SliceIdentifier.of(name.replaceFirst("(?<!\\.cli)\\.internal$", ""));
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }

    @Test
    void coreAndTheEngineHaveNoInputOutputThreadsOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(java\\.net|javax\\.net|java\\.nio\\.(file|channels)|java\\.util\\.concurrent|io\\.grpc|io\\.netty\\.channel|dev\\.harrier\\.(streams|transport))\\..*"
                                + "|java\\.io\\.(RandomAccess)?File.*|java\\.lang\\.(Thread|Process.*)|java\\.time\\.Clock|java\\.util\\.(Timer|Date)")
                .orShould()
                .callMethodWhere(DescribedPredicate.describe(
                        "the time is read",
                        call -> call.getTarget()
                                .getFullName()
                                .matches("java\\..*\\.(now|nanoTime|currentTimeMillis)\\(.*")))
                .check(SHIPPED);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.harrier.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(SHIPPED);
    }

    @Test
    void noMainSourceNamesTheCallThatBroadcasts() throws IOException {
        List<String> folders = Pattern.compile("(?<=<module>)(?!dev/)[^<]+")
                .matcher(Files.readString(Prerequisites.root().resolve("pom.xml")))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(folders).contains("sniper", "clients/bron-cli");
        for (String folder : folders) {
            Path source = Prerequisites.root().resolve(folder).resolve("src/main");
            if (Files.isDirectory(source)) {
                try (Stream<Path> files = Files.walk(source)) {
                    assertThat(files.filter(Files::isRegularFile))
                            .isNotEmpty()
                            .allSatisfy(
                                    file -> assertThat(file).content(ISO_8859_1).doesNotContain("sendTransaction"));
                }
            }
        }
    }
}
