package dev.harrier.sniper;

/** Refuses a bad argument in the words that the command's settings use too. */
final class Arguments {
    private Arguments() {}

    static void require(boolean met, String expected) {
        if (!met) {
            throw new IllegalArgumentException("expected " + expected);
        }
    }
}
