package dev.harrier.cli.doctor.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.transport.internal.Printable;

/** The doctor's ticked list. */
final class Checklist {
    private static final int LABEL_WIDTH = 18;

    private final LineWriter out;
    private int failures;
    private int skipped;

    Checklist(LineWriter out) {
        this.out = out;
    }

    void pass(String label, String finding) {
        line(out.style().green("✓"), label, finding);
    }

    void fail(String label, String finding, String remedy) {
        failures++;
        line(out.style().red("✗"), label, finding);
        detail("→ " + remedy);
    }

    /** A check that could not be made, or does not apply. */
    void skip(String label, String why) {
        skipped++;
        line(out.style().dim("-"), label, "not checked: " + why);
    }

    void detail(String text) {
        out.line(" ".repeat(LABEL_WIDTH + 3) + Printable.of(text));
    }

    /** Prints the verdict, and returns whether nothing failed. */
    boolean conclude() {
        out.line("\n"
                + (failures > 0
                        ? Amounts.count(failures, "check") + " failed."
                        : skipped > 0 ? "Nothing failed, but not all was checked." : "All is well."));
        return failures == 0;
    }

    private void line(String mark, String label, String finding) {
        out.line(mark + " " + Columns.pad(label, LABEL_WIDTH) + " " + Printable.of(finding));
    }
}
